#include <gmock/gmock.h>

#include <array>
#include <cmath>

#include "engine/catalogue.hpp"
#include "engine/input_error.hpp"
#include "engine/number_text.hpp"

namespace packhunt {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

int copies_placed(const char* spec, const Container& container, double radius) {
  const auto packer = make_packer(spec, container);
  int placed = 0;
  while (packer->place(radius)) ++placed;
  return placed;
}

void expect_at(std::optional<Point> centre, double x, double y) {
  EXPECT_NEAR(centre.value().x, x, 1e-9);
  EXPECT_NEAR(centre.value().y, y, 1e-9);
}

TEST(Paper, EqualCirclesFillAsInTheModel) {
  for (const auto& [radius, count] :
       {std::pair(0.5, 2), {0.2500001, 8}, {0.0842, 54}, {0.07, 98}}) {
    EXPECT_EQ(copies_placed("dslp", {2.36, 1}, radius), count) << radius;
    EXPECT_EQ(copies_placed("dslp", {1, 2.36}, radius), count) << radius;
  }
  for (const auto& [radius, count] : {std::pair(0.145, 6), {0.1, 14}, {0.05, 64}, {0.0243, 248}}) {
    EXPECT_EQ(copies_placed("square", {}, radius), count) << radius;
  }
}

TEST(Paper, ExactFitsArePlaced) {
  for (const char* spec : {"tlp", "slp", "dslp", "greedy", "guarded", "rim"}) {
    EXPECT_EQ(copies_placed(spec, {2, 1}, 0.5), 2) << spec;
    EXPECT_EQ(copies_placed(spec, {0.3, 0.3}, 0.15), 1) << spec;
  }
}

TEST(Paper, ClassWidthsMatchTable1) {
  const Classes classes(1, 1e-12);
  const std::array widths{1.0,      0.5,      0.168261, 0.125,    0.047664, 0.016739, 0.005715,
                          0.001932, 0.000651, 0.000219, 0.000074, 0.000025, 0.000008};
  for (std::size_t i = 0; i < widths.size(); ++i)
    EXPECT_NEAR(classes.lane_width(i + 1), widths.at(i), 1e-6);
}

TEST(Paper, AnEdgeBelongsToTheClassBelow) {
  const Classes classes(0.28848, 1e-12);
  for (std::size_t i = 0; i + 1 < classes.count(); ++i) {
    EXPECT_EQ(classes.of(classes.edges()[i]), i + 1);
    EXPECT_EQ(classes.of(std::nextafter(classes.edges()[i], 1.0)), i);
  }
}

TEST(Paper, TlpPassesWhereSlpKeepsItsGap) {
  const auto second = [](const char* spec) {
    const auto packer = make_packer(spec, {4, 1});
    packer->place(0.25);
    return packer->place(0.125);
  };
  expect_at(second("tlp"), 0.125, 0.875);
  expect_at(second("slp:gap=min"), 0.375, 0.875);
  expect_at(second("slp"), 0.5, 0.875);
}

TEST(Paper, ThePrintedGapStopsAtALanesStart) {
  const auto packer = make_packer("dslp:gap=min", {2, 1});
  packer->place(0.00033);
  EXPECT_EQ(packer->place(0.000664).value().y, 0.000664);
}

TEST(Paper, SmallLanesStartAtTheFarCorners) {
  const auto packer = make_packer("dslp", {3, 1});
  expect_at(packer->place(0.1), 2.9, 0.1);
  expect_at(packer->place(0.1), 2.9, 0.9);
}

TEST(Paper, TinyCirclesReserveSparseBlocksByClass) {
  const auto packer = make_packer("dslp", {3, 1});
  expect_at(packer->place(0.3), 0.3, 0.3);
  expect_at(packer->place(0.07), 0.07, 0.93);
  expect_at(packer->place(0.05), 0.35, 0.95);
  // No block is left, so Step 4 opens a lane beyond them, from the bottom.
  expect_at(packer->place(0.02), 0.62, 0.02);
}

TEST(Paper, Step5ClosesTheLaneForEveryClass) {
  const auto packer = make_packer("dslp", {1, 1});
  while (packer->place(0.08)) {
  }
  EXPECT_FALSE(packer->place(1e-9));
  EXPECT_THAT(packer->explain(0.1).at(0).reason, HasSubstr("closed"));
  packer->reset();
  EXPECT_TRUE(packer->place(0.1));
}

TEST(Paper, ARejectedMediumCircleClosesNothing) {
  const auto packer = make_packer("dslp", {1, 1});
  packer->place(0.4);
  EXPECT_FALSE(packer->place(0.4));
  EXPECT_THAT(packer->explain(0.4).at(0).reason, HasSubstr("end of the lane"));
  EXPECT_TRUE(packer->place(0.01));
}

TEST(Paper, LargeCirclesStartAtTheChosenSide) {
  expect_at(make_packer("square", {})->place(0.2), 0.8, 0.2);
  expect_at(make_packer("square:large=top", {})->place(0.2), 0.8, 1 - 0.28848 - 0.2);
  expect_at(make_packer("square:w=0.25", {})->place(0.1), 0.1, 0.85);
}

TEST(Limits, BadRadiiAreErrorsAndChangeNothing) {
  for (const PackerEntry& entry : packer_catalogue()) {
    const auto packer = make_packer(entry.name, {});
    for (const double radius : {0.0, -1.0, std::nan(""), HUGE_VAL, 9e-13}) {
      EXPECT_THROW(packer->place(radius), InputError) << entry.name << ' ' << radius;
      EXPECT_THROW(packer->would_place(radius), InputError) << entry.name << ' ' << radius;
    }
    EXPECT_EQ(packer->place(0.1), make_packer(entry.name, {})->place(0.1)) << entry.name;
    EXPECT_FALSE(packer->place(1e300)) << entry.name;
  }
  EXPECT_THAT([] { make_packer("square-notiny", {})->place(0.026622); },
              ThrowsMessage<InputError>(HasSubstr("0.026623")));
  EXPECT_TRUE(make_packer("square-notiny", {})->place(0.026623));
}

TEST(Limits, BadSpecsNameTheCause) {
  for (const auto& bad : {std::pair("circle", "unknown packer"),
                          {"square:gap=mid", "max or min"},
                          {"tlp:gap=min", "no option"},
                          {"square:w=0.4", "0.3333"},
                          {"square:w=wide", "a number"},
                          {"square:w", "key=value"},
                          {"square:w=0.2,w=0.3", "twice"}}) {
    EXPECT_THAT([&] { make_packer(bad.first, {}); },
                ThrowsMessage<InputError>(HasSubstr(bad.second)));
  }
  EXPECT_THAT([] { return Container(1, 1e31); }, ThrowsMessage<InputError>(HasSubstr("1e30")));
}

TEST(Numbers, ShortBinaryFractionsArePrintedInFull) {
  EXPECT_EQ(length_text(0.1), "0.1");
  EXPECT_EQ(length_text(0.5 + 0x1p-22), "0.5000002384185791015625");
}

TEST(Square, ACopyInTheMiddleOfAnEqualRunIsIndependent) {
  const auto packer = make_packer("square", {});
  for (int i = 0; i < 10; ++i) packer->place(0.001);
  const auto copy = packer->clone();
  std::vector<std::optional<Point>> centres(1000);
  for (auto& centre : centres) centre = copy->place(0.001);
  for (const auto& centre : centres) EXPECT_EQ(packer->place(0.001), centre);
}

TEST(Thrift, GoesOnWithAVerticalLaneThatSquareWouldHaveClosed) {
  for (const bool is_thrift : {false, true}) {
    const auto packer = make_packer(is_thrift ? "thrift" : "square", {});
    const double l1_from = 1 - 2 * packer->hints().class_edges[0] - 1e-9;
    const auto goes_to_l1 = [&](double r) { return packer->place(r).value().y > l1_from; };
    ASSERT_TRUE(goes_to_l1(0.0001));
    while (goes_to_l1(0.02)) {
    }
    EXPECT_EQ(goes_to_l1(0.0001), is_thrift);
  }
}

TEST(Quilt, ALargeCircleTakesTheLeastOfferWithItsHandicap) {
  const auto third_of = [](const char* tracks) {
    const auto packer = make_packer(std::string("quilt:tracks=") + tracks, {});
    packer->place(0.15);
    packer->place(0.15);
    return packer->place(0.15).value();
  };
  // The first two take the corners of L0, which is 0.76 wide.
  const Point between = third_of("0:0/1:0.01/0.5:0.1");
  EXPECT_NEAR(between.y, 0.38, 1e-12);
  EXPECT_NEAR(between.x, 0.85 - std::sqrt(0.3 * 0.3 - 0.23 * 0.23), 1e-12);
  const Point below = third_of("0:0/1:0.01/0.5:0.2");
  EXPECT_NEAR(below.y, 0.15, 1e-12);
  EXPECT_NEAR(below.x, 0.55, 1e-12);
}

TEST(Quilt, RejectsACircleWhoseOffersOverflow) {
  const auto packer = make_packer("quilt:tracks=0.5:0", {});
  ASSERT_TRUE(packer->place(0.2));
  for (const double radius : {1e200, 1.7e308}) EXPECT_FALSE(packer->place(radius));
}

TEST(Quilt, ABadLayoutIsRefusedWithItsCause) {
  for (const auto& [options, cause] :
       {std::pair{"lanes=up:0:0:1/left:0.2:0:0.5", "'left:0.2:0:0.5' overlaps lane 1"},
        {"lanes=up:0.8:0:1", "leaves the square"},
        {"lanes=up:0:0:0.2", "shorter than it is wide"},
        {"lanes=in:0:0:1", "must begin with left"},
        {"lanes=", "is not HEADING:X:Y:LENGTH"},
        {"lanes=up:nan:0:1", "in place of 'nan'"},
        {"tracks=1.5:0", "from 0 to 1"},
        {"w=0.3", "leaves the square"},
        {"tracks=0:0/0:0/0:0/0:0/0:0/0:0/0:0/0:0/0:0/0:0", "9 at most"}}) {
    try {
      make_packer(std::string("quilt:") + options, {});
      ADD_FAILURE() << options;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace packhunt
