#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numbers>

#include "engine/catalogue.hpp"
#include "fuzz/cases/corpus.hpp"
#include "generators/random.hpp"
#include "proof/check/argument.hpp"
#include "proof/check/check.hpp"
#include "proof/check/fields.hpp"
#include "proof/guarantee.hpp"
#include "proof/prover/column_search.hpp"
#include "proof/prover/prover.hpp"

// That each shipped certificate holds is a test of its own, which runs packhunt-check.

namespace packhunt::check {
namespace {

using testing::HasSubstr;

std::string refusal_of(const Certificate& certificate, double most_work = kMostWork) {
  try {
    verify(certificate, most_work);
    return "accepted";
  } catch (const NotShown& refusal) {
    return refusal.what();
  }
}

template <class Edit>
std::string refusal_after(const char* name, Edit edit) {
  Certificate certificate = shipped_certificate(name);
  edit(certificate);
  return refusal_of(certificate);
}

std::string reading_error(const std::string& text) {
  try {
    read_certificate(text);
    return "read";
  } catch (const Unreadable& error) {
    return error.what();
  }
}

TEST(Intervals, EncloseTheValuesAtTheirPoints) {
  Random random(1);
  const auto draw = [&] { return Rational(random.uniform(-2, 2)); };
  for (int i = 0; i < 1000; ++i) {
    const Rational x = draw();
    const Rational y = draw();
    const auto around = [&](const Rational& point) {
      const Rational below = abs(draw());
      return Interval(point - below, point + abs(draw()));
    };
    const Interval a = around(x);
    const Interval b = around(y);
    const auto holds = [](const Interval& range, const Rational& value) {
      return range.low <= value && value <= range.high;
    };
    EXPECT_TRUE(holds(a + b, x + y) && holds(a - b, x - y) && holds(a * b, x * y));
    EXPECT_TRUE(holds(larger(a, b), std::max(x, y)));
    const Interval tight = root(x);
    EXPECT_TRUE(holds(tight * tight, std::max<Rational>(x, 0)));
    EXPECT_LT(tight.high - tight.low, 1e-12);
  }
  EXPECT_LT(pi().low, std::numbers::pi - 1e-12);
  EXPECT_GT(pi().high, std::numbers::pi + 1e-12);
}

TEST(Bisection, FindsANarrowFailureAndStopsAtItsLimits) {
  const auto avoids = [](const Rational& width) {
    return [width](const Box& box) {
      return box[1].high < fraction(1, 3) - width || box[1].low > fraction(1, 3) + width;
    };
  };
  EXPECT_THROW(Bisection(kMostWork).show("", {{0, 0}, {0, 1}}, 1, avoids(1e-9)), NotShown);
  EXPECT_THROW(Bisection(kMostWork).show("", {{0, 0}, {0, 1}}, 1, avoids(0)), NotShown);
  EXPECT_THAT(refusal_of(shipped_certificate("dslp"), 100), HasSubstr("limit on work"));
}

TEST(Checker, RefusesARaisedBound) {
  for (const auto& [name, text] : shipped_certificates()) {
    Certificate certificate = shipped_certificate(name);
    certificate.bound += fraction(2, 1000);
    EXPECT_NE(refusal_of(certificate), "accepted") << name;
  }
  EXPECT_THAT(refusal_after("dslp", [](Certificate& c) { c.width = 2; }),
              HasSubstr("above the line"));
  EXPECT_THAT(refusal_after("dslp", [](Certificate& c) { c.height = fraction(9, 10); }),
              HasSubstr("too wide"));
  EXPECT_THAT(refusal_after("square", [](Certificate& c) { c.height = fraction(9, 10); }),
              HasSubstr("no large"));
}

TEST(Checker, RefusesAMissingCase) {
  const auto expect_missing = [](auto edit) {
    EXPECT_THAT(refusal_after("square", edit), HasSubstr("a case is missing"));
  };
  for (std::size_t i = 0; i < shipped_certificate("square").grades.size(); ++i) {
    expect_missing([i](Certificate& c) { c.grades[i].refusal_losses.pop_back(); });
    // Without a trace: the earlier grades lose their entries for it too.
    expect_missing([i](Certificate& c) {
      c.grades.erase(c.grades.begin() + static_cast<long>(i));
      for (std::size_t j = 0; j < i; ++j) c.grades[j].refusal_losses.pop_back();
    });
  }
  expect_missing([](Certificate& c) { c.columns.pop_back(); });
  expect_missing([](Certificate& c) { c.cases.pop_back(); });
  EXPECT_THAT(refusal_after("dslp-notiny", [](Certificate& c) { c.min_radius = c.grades[0].from; }),
              HasSubstr("a case is missing"));
  EXPECT_THAT(refusal_after("square-notiny", [](Certificate& c) { c.min_radius = 0; }),
              HasSubstr("packer's own"));
  EXPECT_THAT(
      refusal_after("dslp",
                    [](Certificate& c) { c.grades[0].to = c.grades[1].from = fraction(1, 10); }),
      HasSubstr("must be all the tiny"));
}

TEST(Checker, EachInequalityRefusesABetterConstant) {
  const Rational bit = fraction(1, 200);
  const auto expect = [](const char* name, const char* inequality, auto edit) {
    EXPECT_THAT(refusal_after(name, edit), testing::StartsWith(inequality));
  };
  expect("slp-medium", "dense", [&](Certificate& c) { c.grades[0].density += bit; });
  expect("dslp-notiny", "dense, grade 0, small",
         [&](Certificate& c) { c.grades[0].density += bit; });
  expect("dslp", "dense, class 3", [&](Certificate& c) { c.columns[0].density += bit; });
  expect("dslp", "turn, class 4", [&](Certificate& c) { c.columns[1].full_density += bit; });
  expect("dslp", "full, class 4", [&](Certificate& c) { c.columns[1].full_density = 0; });
  expect("dslp", "small front", [&](Certificate& c) { c.grades[0].small_loss -= bit; });
  expect("dslp", "strip", [&](Certificate& c) { c.line->offset -= bit; });
  expect("dslp", "strip", [&](Certificate& c) {
    c.line = {c.line->slope + bit, c.line->offset + bit};
  });
  expect("square", "tiny refusal", [&](Certificate& c) { c.grades[0].refusal_losses[0] -= bit; });
  expect("thrift", "tiny refusal", [&](Certificate& c) { c.grades[0].refusal_losses[0] -= bit; });
  expect("square", "small refusal", [&](Certificate& c) { c.grades[0].refusal_losses[1] -= bit; });
  expect("square", "medium refusal",
         [&](Certificate& c) { c.grades[0].refusal_losses.back() -= bit; });
  expect("square", "lanes, case 0", [&](Certificate& c) { c.cases[0] += bit; });
  expect("square", "lanes, case 3", [&](Certificate& c) { c.cases[3] += bit / 100; });
  expect("square", "large", [&](Certificate& c) { c.credits_entered_lanes = false; });
  expect("square", "large", [&](Certificate& c) { c.cases[3] -= bit; });
}

std::string refusal_of_columns(const char* packer, const std::vector<Column>& columns,
                               const Rational& density) {
  Bisection bisection(kMostWork);
  try {
    check_columns(model_of(packer), columns, density, 0, bisection);
    return "accepted";
  } catch (const NotShown& refusal) {
    return refusal.what();
  }
}

TEST(Checker, RefusesBlocksThatTheirColumnsCannotFill) {
  // One column of width 0.13 cannot fill a block of 0.25.
  const Column sparse{fraction(58, 100), fraction(51, 100)};
  EXPECT_THAT(
      refusal_of_columns("thrift:q2=0.13", {sparse, sparse, {fraction(54, 100), fraction(51, 100)}},
                         fraction(51, 100)),
      HasSubstr("block, class 3"));
  // After a right block of very tiny columns, a shaded column of class 3 holds too little.
  const Rational full = fraction(532, 1000);
  EXPECT_THAT(
      refusal_of_columns(
          "thrift:q2=0.16,q5=0.3",
          {{fraction(62, 100), full}, {fraction(596, 1000), full}, {fraction(604, 1000), full}},
          full),
      HasSubstr("cut, class 5"));
}

TEST(Checker, RefusesABoundAboveARefutedLayoutsFailure) {
  for (const char* record : {"square-rows", "square-rows-top"}) {
    const Case failure =
        load_case(Path(PACKHUNT_SOURCE "/corpus/records") / (record + std::string(".json")));
    const Rational area = *judge(failure.subject, failure.sequence).outcome.failing_area;
    const Certificate best = read_certificate(prove({failure.subject.packer})->certificate);
    EXPECT_LT(best.bound, area);

    Certificate relabelled = shipped_certificate("square");
    relabelled.packer = failure.subject.packer;
    Certificate padded = best;
    for (std::size_t k = 1; k < padded.cases.size(); ++k) padded.cases[k] += area - best.bound;
    // A greater bound only makes each inequality harder.
    for (Certificate forged : {best, relabelled, padded}) {
      forged.bound = area;
      EXPECT_NE(refusal_of(forged), "accepted") << record;
    }
  }
}

TEST(Checker, ARadiusThatRoundsOntoAClassEdgeIsCoveredInRealArithmeticAlone) {
  const std::string start =
      R"({"format": 2, "packer": "dslp", "container": [0.1, 0.1], "min_radius": 0.025000000000000001,
      "bound": 0.004985, "line": {"slope": 0.6045, "offset": 0.106},
      "grades": [{"from": 0.25, "to": 0.5, "density": 0.604599, "small_loss": 0}])";
  EXPECT_EQ(refusal_of(read_certificate(start + "}")), "accepted");
  EXPECT_THAT(
      refusal_of(read_certificate(
          start + R"(, "doubles": {"max_aspect": 1, "min_radius": 0.025000000000000001}})")),
      HasSubstr("no grade holds the least radius"));

  const Certificate found =
      read_certificate(prove({"dslp", {0.1, 0.1}, 0.025000000000000001})->certificate);
  EXPECT_TRUE(found.doubles);
  EXPECT_LT(found.grades[0].from, fraction(1, 4));
}

TEST(Checker, WiderLimitsForDoublesCostArea) {
  const auto refusal = [](const char* name, const Rational& max_aspect,
                          const Rational& min_radius) {
    return refusal_after(name, [&](Certificate& c) { c.doubles = {max_aspect, min_radius}; });
  };
  const Rational usual = shipped_certificate("square").doubles->min_radius;
  EXPECT_THAT(refusal("square", 32, usual), HasSubstr("lanes, case 1"));
  EXPECT_THAT(refusal("dslp", 32, usual), HasSubstr("strip"));
  EXPECT_THAT(refusal("dslp", 16, usual / 20), HasSubstr("full"));
  EXPECT_THAT(refusal("dslp", 2, usual), HasSubstr("past /doubles/max_aspect"));
  EXPECT_THAT(refusal("slp-medium", 16, usual), HasSubstr("is under /min_radius"));
  EXPECT_THAT(refusal("dslp", 16, 0), HasSubstr("limits"));
  EXPECT_THAT(refusal("dslp", 1e9, fraction(1, 5)), HasSubstr("limits"));
}

TEST(Checker, APadCanCostAWholeColumn) {
  // Two columns of class 4 leave 5e-7 of the least medium circle's block.
  Model model = model_of("dslp");
  model.tolerance = {fraction(1, 1000000), fraction(1, 1000000), 0};
  const Certificate& certificate = shipped_certificate("dslp");
  Bisection bisection(kMostWork);
  EXPECT_THAT([&] { check_lanes(certificate, model, 0, bisection); },
              testing::ThrowsMessage<NotShown>(
                  testing::AnyOf(HasSubstr("block, class 4"), HasSubstr("cut, class 3"))));
}

TEST(Checker, RefusesPackersThatItHasNoModelOf) {
  for (const char* packer : {"rim",
                             "guarded",
                             "tlp",
                             "square:gap=min",
                             "square:large=left",
                             "square:w=0.34",
                             "square:w=0.2,w=0.2",
                             "square:w",
                             "dslp:w=0.3",
                             "thrift:q2=0.25",
                             "thrift:gap=max",
                             "quilt",
                             "quilt:w=0.3,lanes=up:0:0:1",
                             "quilt:w=0.3,lanes=up:0:0:1,tracks=1.1:0",
                             "quilt:w=0.3,lanes=up:0:0:1/left:0.29:0:0.5,tracks=0:0",
                             "quilt:w=0.3,lanes=up:0.71:0:1,tracks=0:0",
                             "quilt:w=0.3,lanes=up:0:0.1:1,tracks=0:0",
                             "quilt:w=0.3,lanes=up:0:0:0.2,tracks=0:0",
                             "quilt:w=0.3,lanes=in:0:0:1,tracks=0:0",
                             "quilt:w=0.3,lanes=up:0:0:1/,tracks=0:0"}) {
    EXPECT_THROW(model_of(packer), NotShown) << packer;
  }
}

TEST(Checker, ItsModelsAreTheEnginesPackers) {
  for (const char* packer :
       {"slp", "dslp", "square", "square:layout=rows", "square:large=top,w=0.3",
        "square:layout=rows,large=top", "square-notiny", "square-notiny:w=0.25", "thrift",
        "thrift:w=0.3,q2=0.2,q3=0.3,q4=0.25,q5=0.22", "quilt",
        "quilt:w=0.3,lanes=right:0.1:0.7:0.8/down:0.7:0:0.7,tracks=1:0.5"}) {
    SCOPED_TRACE(packer);
    const Design design = design_of(packer);
    const Model model = model_of(design.packer);
    ASSERT_EQ(model.tracks.size(), design.tracks.size());
    for (std::size_t t = 0; t < model.tracks.size(); ++t) {
      EXPECT_NEAR(model.tracks[t].share.get_d(), design.tracks[t].share, 1e-15);
      EXPECT_NEAR(model.tracks[t].handicap.get_d(), design.tracks[t].handicap, 1e-15);
    }
    EXPECT_EQ(model.lanes_close, design.lanes_close);
    EXPECT_NEAR(model.min_radius.get_d(), design.min_radius, 1e-15);
    ASSERT_EQ(model.lanes.size(), design.lanes.size());
    for (std::size_t k = 0; k < model.lanes.size(); ++k) {
      EXPECT_NEAR(model.lanes[k].length.get_d(), design.lanes[k].length, 1e-13);
      EXPECT_NEAR(model.lanes[k].near.get_d(), design.lanes[k].low.x, 1e-13);
      EXPECT_NEAR(model.lanes[k].low.get_d(), design.lanes[k].low.y, 1e-13);
      EXPECT_NEAR(model.lanes[k].high.get_d(), design.lanes[k].high.y, 1e-13);
      constexpr std::array<Point, 4> kHeadings{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};
      EXPECT_EQ(kHeadings.at(static_cast<std::size_t>(model.lanes[k].heading)),
                design.lanes[k].heading);
    }
    const std::vector<double> edges = make_packer(packer, {})->hints().class_edges;
    std::vector<Rational> shares{fraction(1, 2), model.medium_from, model.small_from};
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (i == shares.size())
        shares.emplace_back(2 * shares.back() *
                            model.tiny_bounds.at(std::min(i - 3, model.tiny_bounds.size() - 1)));
      EXPECT_NEAR(Rational(shares[i] * model.width).get_d() / edges[i], 1, 1e-13);
    }
  }
}

TEST(Checker, ItsOverheadIsTheOneThatThePropertiesTest) {
  for (const char* name : {"dslp", "thrift"}) {
    const Certificate& certificate = shipped_certificate(name);
    Bisection bisection(kMostWork);
    const LaneBounds lane = check_lanes(certificate, model_of(name), 0, bisection).front();
    EXPECT_NEAR(lane.overhead.get_d(), overhead_of(design_of(name), lane.density.get_d()), 1e-8);
  }
}

TEST(Certificates, NumbersAreReadExactly) {
  EXPECT_EQ(decimal("0.1", ""), fraction(1, 10));
  EXPECT_EQ(decimal("012.5E-2", ""), fraction(1, 8));
  EXPECT_EQ(decimal("2e+3", ""), 2000);
  EXPECT_GT(Fields(R"({"x": 0.10000000000000000001})").take_number("/x"), fraction(1, 10));
  for (const char* bad : {"", ".", "-1", "1e", "1e100", "1.2.3", "0x1", "1/2", " 1", "null"})
    EXPECT_THROW(decimal(bad, ""), Unreadable) << bad;
}

TEST(Certificates, ABadOneIsRefusedWithItsPlace) {
  const std::string start = R"({"format": 1, "packer": "slp", "container": [1, 1], "bound": 0.1)";
  EXPECT_EQ(reading_error(start + "}"), "read");
  EXPECT_THAT(reading_error(start), HasSubstr("byte 65: this is not JSON"));
  EXPECT_THAT(reading_error(start + "}" + '\0' + "x"), HasSubstr("zero byte"));
  EXPECT_THAT(reading_error(start + R"(, "bound": 0.9})"), HasSubstr("'/bound' is given twice"));
  EXPECT_THAT(reading_error(start + R"(, "min_radus": 1})"),
              HasSubstr("'/min_radus' is not a known"));
  EXPECT_THAT(reading_error(start + R"(, "grades": [{"from": 0}]})"),
              HasSubstr("/grades/0/to is missing"));
  EXPECT_THAT(reading_error(start + R"(, "cases": [0, {}, 1]})"), HasSubstr("/cases/2"));
  EXPECT_THAT(reading_error(R"({"format": 3})"), HasSubstr("reads formats 1 and 2"));
  EXPECT_THAT(reading_error(std::string(100000, '[')), HasSubstr("too long a path"));
  EXPECT_THAT(reading_error(std::string(kMostBytes + 1, ' ')), HasSubstr("1 MB"));
}

}  // namespace
}  // namespace packhunt::check
