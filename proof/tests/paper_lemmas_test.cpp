#include <fmt/core.h>

#include <cmath>

#include "engine/lanes/classes.hpp"
#include "fuzz/cases/explain.hpp"
#include "fuzz/tests/expect_property.hpp"
#include "proof/tests/paper_measures.hpp"

// Every lane here has width 1.

namespace packhunt {
namespace {

using std::numbers::pi;

constexpr double kOverhead = 0.213297;
/// Pads open each contact by about 1e-14.
constexpr double kPadding = 1e-9;

double occupied(const Trial& trial) {
  return total_area(prefix(trial.sequence, trial.outcome.placed));
}

double least_block_density(const std::vector<Circle>& circles) {
  double least = HUGE_VAL;
  for (std::size_t i = 1; i < circles.size(); ++i) {
    least = std::min(least, (half_area(circles[i - 1].r) + half_area(circles[i].r)) /
                                (circles[i].x - circles[i - 1].x));
  }
  return least;
}

/// Spreads generated radii over [q, 1/2].
Sequence raised_to(double q, Sequence sequence) {
  for (Run& run : sequence) run.radius = q + run.radius * (1 - 2 * q);
  return sequence;
}

std::optional<std::string> shortfall(double value, double bound) {
  if (value >= bound - kPadding) return std::nullopt;
  return fmt::format("{} is under {}", value, bound);
}

/// Lemma 6's lower bound, from the packing lengths of the lane and of its two small lanes.
double lemma6_bound(const Subject& subject, const Trial& trial) {
  double length = 0;
  double small_lengths = 0;
  for (const Region& region : explain(subject, trial).regions) {
    if (region.kind == Region::Kind::SmallLane) {
      small_lengths += region.high.x - region.low.x;
    } else if (region.kind != Region::Kind::Lane) {
      length = std::max(length, region.high.x);
    }
  }
  const double z = kSmallBound / 2;
  return (2 * length + small_lengths - 1 - 4 * z) * dense_block_density(kSmallBound) / 2 +
         2 * half_area(0.25) + 4 * half_area(z) - kOverhead;
}

TEST(Lemmas, Theorem1sConstantsFollowFromLemma6) {
  const double q = kSmallBound;
  EXPECT_NEAR(dense_block_density(q), 0.528607, 1e-6);
  EXPECT_NEAR((0.75 + q) * dense_block_density(q) - pi / 16 - pi / 2 * q * q + kOverhead, 0.457876,
              2e-6);
}

TEST(Lemmas, Lemmas1And3HoldOnRealLanes) {
  for (const double q : {0.05, kSmallBound, 0.25, 0.371446, 0.49}) {
    const auto lemma1 = [q](const Subject& subject, const Sequence& sequence) {
      return shortfall(least_block_density(judge(subject, raised_to(q, sequence)).circles),
                       dense_block_density(q));
    };
    const auto lemma3 = [q](const Subject& subject, const Sequence& sequence) {
      const Trial trial = judge(subject, raised_to(q, sequence));
      const double length = trial.circles.back().x + trial.circles.back().r;
      return shortfall(occupied(trial), (length - 2 * q) * dense_block_density(q) + circle_area(q));
    };
    expect_property({"Lemma 1", lemma1}, {"slp", {8, 1}});
    expect_property({"Lemma 3", lemma3}, {"slp", {8, 1}});
  }
}

TEST(Lemmas, Lemma2HoldsOnRealLanes) {
  for (const double q : {0.05, kSmallBound, 0.25, 0.371446}) {
    const auto lemma2 = [q](const Subject& subject, const Sequence& sequence) {
      // The sparse block at the lane's start, for lower bounds z on its length from q up.
      const Circle first = judge(subject, raised_to(q, sequence)).circles.front();
      double slack = HUGE_VAL;
      for (const double share : {0.0, 0.5, 0.9}) {
        const double z = q + share * (first.x - q);
        slack = std::min(
            slack, half_area(first.r) - (first.x - z) * dense_block_density(q) - half_area(z));
      }
      return shortfall(slack, 0);
    };
    expect_property({"Lemma 2", lemma2}, {"slp", {8, 1}});
  }
}

TEST(Lemmas, Lemmas4And5HoldOnGeneratedLanes) {
  const double density = dense_block_density(kSmallBound);
  int finished_blocks = 0;
  const auto lemma4 = [&](const Subject& subject, const Sequence& sequence) {
    const double least = least_mixed_density(record_main_lane(subject, sequence));
    finished_blocks += least < HUGE_VAL ? 1 : 0;
    return shortfall(least, density);
  };
  const auto lemma5 = [&](const Subject& subject, const Sequence& sequence) {
    return shortfall(kOverhead, open_lane_deficit(record_main_lane(subject, sequence), density));
  };
  expect_property({"Lemma 4", lemma4}, {"dslp", {6, 1}}, {1, 500});
  expect_property({"Lemma 5", lemma5}, {"dslp", {6, 1}}, {1, 500});
  EXPECT_GT(finished_blocks, 10);
}

TEST(Lemmas, Lemma4IsNearlyTight) {
  const Sequence sequence{{0.44193684, 3}, {0.036407581, 5}, {0.02102818, 2}, {0.25010224, 1},
                          {0.07779433, 4}, {0.2500001, 1},   {0.0625, 3},     {0.083973319, 8}};
  EXPECT_NEAR(least_mixed_density(record_main_lane({"dslp", {4, 1}}, sequence)), 0.540, 0.001);
}

TEST(Lemmas, Lemma5IsNearlyTight) {
  const Sequence sequence{{0.00837, 1}, {0.00286, 1}, {0.00097, 1},   {0.00033, 1}, {0.00011, 1},
                          {0.0625, 1},  {0.02384, 1}, {0.2500001, 1}, {0.00001, 1}};
  const LaneRecord lane = record_main_lane({"dslp", {4, 1}}, sequence);
  EXPECT_NEAR(open_lane_deficit(lane, dense_block_density(kSmallBound)), kOverhead - 0.0002,
              0.0002);
}

TEST(Lemmas, Lemma1FailsWithThePrintedGap) {
  const Sequence sequence{{0.25, 1}, {kSmallBound, 1}, {0.25, 1}};
  EXPECT_NEAR(least_block_density(judge({"slp:gap=min", {8, 1}}, sequence).circles), 0.430, 5e-4);
  EXPECT_GE(least_block_density(judge({"slp", {8, 1}}, sequence).circles),
            dense_block_density(kSmallBound));
}

TEST(Lemmas, Lemma6IsNearlyTight) {
  const Subject subject{"dslp", {2.36, 1}};
  const Trial trial = judge(subject, {{0.000966218, 1},
                                      {0.000325334, 3},
                                      {0.000113812, 2},
                                      {0.00837573, 1},
                                      {0.00287364, 1},
                                      {0.0841307, 2},
                                      {0.2500011, 1},
                                      {1.59e-07, 9},
                                      {0.0658972, 3},
                                      {0.0238321, 1},
                                      {0.0679173, 1},
                                      {0.2500001, 1}});
  EXPECT_NEAR(occupied(trial) - lemma6_bound(subject, trial), 0.009, 0.001);
}

TEST(Lemmas, Lemma6HoldsOnGeneratedLanes) {
  const auto lemma6 = [](const Subject& subject, const Sequence& sequence) {
    const Trial trial = judge(subject, sequence);
    return shortfall(occupied(trial), lemma6_bound(subject, trial));
  };
  for (const double b : {1.0, 2.36, 3.47, 10.0})
    expect_property({"Lemma 6", lemma6}, {"dslp", {b, 1}}, {1, 500});
}

}  // namespace
}  // namespace packhunt
