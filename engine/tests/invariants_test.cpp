#include <gmock/gmock.h>

#include <cmath>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "engine/catalogue.hpp"
#include "engine/free/indexed_space.hpp"
#include "engine/lanes/dslp_lane.hpp"

namespace packhunt {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// Radii from `low` to `high` of the short side, evenly on a log scale, in runs of up to `run`.
struct Mix {
  const char* name;
  double low;
  double high;
  unsigned run = 1;
  bool is_binary = false;  ///< Rounded down to powers of two, which fit exactly.
};

constexpr Mix kMixes[]{{"wide", 0.03, 0.5},
                       {"middling", 0.004, 0.15},
                       {"runs", 0.003, 0.12, 25},
                       {"binary", 0.01, 0.6, 4, true},
                       {"all sizes", 1e-12, 0.3, 3}};

std::vector<double> draw_radii(const Mix& mix, std::size_t count, double side, double least,
                               std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::vector<double> radii;
  while (radii.size() < count) {
    const double unit = std::ldexp(static_cast<double>(random() >> 11), -53);
    double share = mix.low * std::pow(mix.high / mix.low, unit);
    if (mix.is_binary) share = std::ldexp(1.0, std::ilogb(share));
    radii.insert(radii.end(), 1 + random() % mix.run, std::max(share * side, least));
  }
  return radii;
}

/// Offers every radius, rejected or not, and checks after each `stride` of them.
void play_and_check(Packer& packer, std::span<const double> radii, std::size_t stride) {
  for (std::size_t i = 0; i < radii.size(); ++i) {
    packer.place(radii[i]);
    if (i % stride != 0) continue;
    ASSERT_NO_THROW(packer.recheck_invariants()) << "after circle " << i;
  }
  ASSERT_NO_THROW(packer.recheck_invariants());
}

/// One packer plays all the mixes, so what reset() leaves behind meets the next one.
void check_mixes(const std::string& spec, const Container& container, std::size_t count,
                 std::size_t stride) {
  auto packer = make_packer(spec, container);
  const double least = std::max(packer->hints().min_radius, container.min_radius());
  std::uint64_t seed = count;
  for (const Mix& mix : kMixes) {
    SCOPED_TRACE(testing::Message() << spec << " in " << container.width() << " x "
                                    << container.height() << ", " << mix.name);
    const std::vector<double> radii = draw_radii(mix, count, container.short_side(), least, ++seed);
    play_and_check(*packer, std::span(radii).first(count / 2), stride);
    packer = packer->clone();
    play_and_check(*packer, std::span(radii).subspan(count / 2), stride);
    packer->reset();
    ASSERT_NO_THROW(packer->recheck_invariants());
  }
}

TEST(Invariants, HoldForEveryPacker) {
  for (const PackerEntry& entry : packer_catalogue()) {
    for (const Container& container : {Container(1, 1), Container(3, 7.1)})
      check_mixes(std::string(entry.name), container, 90, 15);
  }
}

// Lanes are quick enough to be checked after every circle, and until they are full.
TEST(Invariants, HoldForEveryKindOfLane) {
  for (const char* spec : {"tlp", "slp:gap=min", "dslp", "dslp:gap=min"})
    check_mixes(spec, {8, 1}, 600, 1);
  for (const char* spec : {"square", "square:gap=min,large=top,layout=rows", "thrift", "quilt",
                           "thrift:w=0.1,q2=0.24,q3=0.39,q4=0.05,q5=0.3"}) {
    check_mixes(spec, {1, 1}, 1000, 1);
  }
}

// Many close radii make a queue halve its band, and sweep out its empty bisectors.
TEST(Invariants, HoldForABusyBand) {
  for (const char* spec : {"greedy", "rim"}) {
    SCOPED_TRACE(spec);
    const auto packer = make_packer(spec, {});
    play_and_check(*packer, draw_radii({"close", 0.008, 0.0156}, 1500, 1, 0, 1), 75);
  }
}

TEST(Invariants, HoldWhenALargeCircleComesIntoAnOpenVerticalLane) {
  // The medium circles fill L1, so that tiny ones go on into L2, which lies inside L0.
  std::vector<double> radii(3, 0.144);
  radii.insert(radii.end(), 90, 0.024);
  for (std::size_t count = 4; count < radii.size(); ++count) {
    const auto packer = make_packer("square", {});
    play_and_check(*packer, std::span(radii).first(count), count);
    play_and_check(*packer, std::vector{0.2, 0.2, 0.15, 0.15}, 1);
  }
}

TEST(Invariants, ACheckChangesNoPlacement) {
  for (const PackerEntry& entry : packer_catalogue()) {
    const auto checked = make_packer(entry.name, {});
    const auto plain = make_packer(entry.name, {});
    for (const double r : draw_radii(kMixes[1], 30, 1, checked->hints().min_radius, 2)) {
      checked->recheck_invariants();
      ASSERT_EQ(checked->place(r), plain->place(r)) << entry.name;
    }
  }
}

template <class Check>
void expect_broken(Check check, const char* guarantee) {
  EXPECT_THAT(check, ThrowsMessage<std::logic_error>(HasSubstr(guarantee)));
}

TEST(Invariants, AnObstacleThatALaneWasNotToldOfIsFound) {
  const Container container(4, 1);
  const Classes classes(1, container.min_radius());
  ExtendedSlp lane(4, classes, Gap::Max, Rounding(container));
  Obstacles obstacles(1, Rounding(container).pad());
  ASSERT_TRUE(lane.place_tiny(0.07, classes.of(0.07), obstacles).fits());
  obstacles.large.push_back({0.3, 1.2, 0.6});
  expect_broken([&] { lane.recheck_invariants(obstacles); }, "known to be clear");
  lane.notice(obstacles.large.back());
  EXPECT_NO_THROW(lane.recheck_invariants(obstacles));
}

TEST(Invariants, ASiteOutsideItsBoxIsFound) {
  SiteTree tree({});
  for (std::uint64_t i = 0; i < 40; ++i)
    tree.add({{0.02 * static_cast<double>(i + 1), 0.3, 0.01}, i, 0});
  EXPECT_NO_THROW(tree.recheck_invariants());
  tree.leaves()[0].sites[0].circle.r *= 2;
  expect_broken([&] { tree.recheck_invariants(); }, "a quadrant's box");
}

TEST(Invariants, AChangeThatABandSkippedIsFound) {
  BisectorIndex index({}, {});
  index.band_of(0.1, true);
  index.band_of(0.01, true);
  index.add({0.1, 0.1, 0.1});
  EXPECT_NO_THROW(index.recheck_invariants());
  const_cast<Band&>(index.bands().front()).changes_read = 1;
  expect_broken([&] { index.recheck_invariants(); }, "will come to every site");
}

TEST(Invariants, ALostVisitIsFound) {
  BisectorIndex index({}, {});
  index.add({0.1, 0.1, 0.1});
  Band& band = index.band_of(0.1, true);
  EXPECT_NO_THROW(index.recheck_invariants());
  band.visits.clear();
  expect_broken([&] { index.recheck_invariants(); }, "has a visit");
}

}  // namespace
}  // namespace packhunt
