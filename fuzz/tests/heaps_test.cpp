// Many circles: the tree loses no pair, and its work is counted, not timed.

#include <gtest/gtest.h>

#include <cmath>

#include "fuzz/exact/all_pairs.hpp"
#include "fuzz/exact/ball_tree.hpp"
#include "generators/random.hpp"

namespace packhunt {
namespace {

std::vector<Circle> heap_of(std::size_t count, double spread, double least_r, double most_r) {
  Random random(count);
  std::vector<Circle> circles(count);
  for (Circle& c : circles) {
    c.x = 0.5 + random.uniform(-spread, spread);
    c.y = 0.5 + random.uniform(-spread, spread);
    c.r = random.uniform(least_r, most_r);
  }
  return circles;
}

double least_gap_of_all_pairs(const std::vector<Circle>& circles) {
  double least = HUGE_VAL;
  for (const Circle& a : circles) {
    least = std::min(least, std::min({a.x, a.y, 1 - a.x, 1 - a.y}) - a.r);
    for (const Circle* b = circles.data(); b != &a; ++b)
      least = std::min(least, std::hypot(a.x - b->x, a.y - b->y) - a.r - b->r);
  }
  return least;
}

TEST(Heaps, TheWorstGapIsTheLeastOfAllPairsEvenIfTheCountStops) {
  for (const auto& heap : {heap_of(900, 0.05, 0.2, 0.2), heap_of(900, 0.05, 0.1, 0.3)}) {
    const double least = least_gap_of_all_pairs(heap);
    const Verification stopped = verify(heap, {});
    EXPECT_FALSE(stopped.complete);
    EXPECT_EQ(stopped.overlaps, Verification::kMaxOverlaps);
    EXPECT_NEAR(*stopped.worst_gap, least, 1e-15);
    EXPECT_EQ(stopped.worst.front().gap, stopped.worst_gap);
    const Verification tolerated = verify(heap, {}, {1, true});
    EXPECT_TRUE(tolerated.valid() && tolerated.worst.empty());
    EXPECT_EQ(tolerated.worst_gap, stopped.worst_gap);
  }
}

TEST(Heaps, TheDeepestPairIsListedThoughTheCountStoppedBeforeIt) {
  std::vector<Circle> circles(700, {0.25, 0.25, 0.0625});
  circles.insert(circles.end(), 2, {0.75, 0.75, 0.125});
  const Verification result = verify(circles, {});
  EXPECT_EQ(result.worst_gap, -0.25);
  EXPECT_EQ(result.worst.front().first, 700U);
}

TEST(Heaps, AToleratedProtrusionDoesNotHideADeeperPair) {
  const std::vector<Circle> circles{{0.125, 0.5, 0.25}, {0.25, 0.5, 0.25}};
  EXPECT_EQ(verify(circles, {}, {1, true}).worst_gap, -0.375);
}

TEST(Heaps, OneWideCircleIsTestedAgainstAllTheSpecksOnIt) {
  std::vector<Circle> circles = heap_of(300, 0.125, 0.001, 0.001);
  circles.push_back({0.5, 0.5, 0.25});
  EXPECT_EQ(verify(circles, {}, {0.01}).overlaps, 300U);
}

TEST(Heaps, OnlyAnInvalidPackingMayRunOutOfTests) {
  // A row of circles that just meet the tolerance, and that all round to one place.
  std::vector<Circle> rounded(920, {0.5, 0.5, 0.125});
  const Rational step = Rational(1) >> 70;
  const auto exact = [&](std::size_t i) {
    return ExactCircle{rounded[i].x + 2 * step * i, 0.5, 0.125 + step};
  };
  const Verification valid = verify({1, 1, rounded, exact}, {0.25});
  EXPECT_TRUE(valid.valid() && valid.complete);
  rounded[0].x = 2;
  EXPECT_FALSE(verify({1, 1, rounded, exact}, {0.25}).complete);
}

TEST(Heaps, ScatteredCirclesAgreeWithAllPairs) {
  for (const double most_r : {1e-4, 0.02, 0.06}) {
    const std::vector<Circle> circles = heap_of(200, 0.4, most_r / 50, most_r);
    std::vector<ExactCircle> exact;
    std::transform(circles.begin(), circles.end(), std::back_inserter(exact), to_exact);
    for (const double tolerance : {0.0, most_r / 2, 1.3 * most_r}) {
      const Verification result = verify(circles, {}, {tolerance, true});
      EXPECT_EQ(result.overlaps, verify_all_pairs(exact, 1, 1, tolerance).overlaps);
      EXPECT_NEAR(*result.worst_gap, least_gap_of_all_pairs(circles), 1e-15);
    }
  }
}

TEST(Heaps, TheWorstGapIsFoundAmongCentresThatAgreeToTwelveDigits) {
  const std::vector<Circle> heap = heap_of(30, 1e-12, 0.25, 0.25);
  EXPECT_NEAR(*verify(heap, {}, {1, true}).worst_gap, least_gap_of_all_pairs(heap), 4e-16);
}

TEST(Heaps, ExactTestsDoNotGrowWithTheSquare) {
  constexpr std::size_t kCount = 1000;
  for (const auto& heap : {heap_of(kCount, 0, 0.1, 0.1), heap_of(kCount, 1e-16, 0.1, 0.1),
                           heap_of(kCount, 0, 0.05, 0.1), heap_of(kCount, 0.01, 0.05, 0.1)}) {
    std::size_t looks = 0;
    const auto exact = [&](std::size_t i) {
      ++looks;
      ExactCircle c = to_exact(heap[i]);
      if (heap[i].r == 0.1) c.r = Rational(1, 10);
      return c;
    };
    EXPECT_TRUE(verify({1, 1, heap, exact}, {Rational(1, 5), true}).valid());
    EXPECT_LT(looks, 10 * kCount);
  }
}

struct CountingVisitor {
  double margin() {
    ++steps;
    return fixed_margin;
  }
  static bool done() { return false; }
  void pair(const Ball& /*a*/, const Ball& /*b*/) { ++pairs; }

  double fixed_margin = 0;
  std::size_t steps = 0;
  std::size_t pairs = 0;
};

TEST(Heaps, TheTreeLeavesASpotThatCannotHoldALesserGap) {
  std::vector<Ball> balls(5000, {0.5, 0.5, 0.25, 0, true});
  CountingVisitor deep{-0.5};
  BallTree(balls, deep, 1e-15).visit_close_pairs();
  EXPECT_EQ(deep.pairs, 0U);
  EXPECT_LT(deep.steps, 2 * balls.size());

  for (Ball& ball : balls) ball.solid = false;
  CountingVisitor tolerated;
  BallTree(balls, tolerated).visit_close_pairs();
  EXPECT_LT(tolerated.steps, 2 * balls.size());
}

TEST(Heaps, BoxesThatOnlyRoundToTouchingAreOpened) {
  // A row in which each circle overlaps the next by less than the rounding of their sides.
  std::vector<Circle> row;
  row.reserve(100);
  for (int i = 0; i < 100; ++i) row.push_back({1 + i * 0x1p-10, 1, 0x1p-11 + 0x1p-60});
  EXPECT_EQ(verify(row, {2, 2}).overlaps, row.size() - 1);
}

}  // namespace
}  // namespace packhunt
