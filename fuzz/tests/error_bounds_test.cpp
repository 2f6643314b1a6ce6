// Inputs on which the verifier's filters err as far as they can. Each test fails if a bound is
// too small.

#include <gtest/gtest.h>

#include <cmath>

#include "fuzz/exact/all_pairs.hpp"
#include "generators/radius_space.hpp"

namespace packhunt {
namespace {

const Rational kHair = Rational(1) >> 2000;

/// The number farthest from `value` in this direction that may still be rounded to it.
Rational farthest(double value, int direction) {
  return std::nextafter(value, direction * HUGE_VAL);
}

Verification verify_rounded(const std::vector<Circle>& rounded,
                            const std::vector<ExactCircle>& exact, const Rational& side,
                            const VerifyOptions& options = {}) {
  return verify({side, side, rounded, [&](std::size_t i) { return exact[i]; }}, options);
}

template <class AnyCircle>
void transpose(std::vector<AnyCircle>& circles) {
  for (AnyCircle& c : circles) std::swap(c.x, c.y);
}

TEST(ErrorBounds, APairThatRoundsThreeUlpsApartOverlaps) {
  const Circle a{0x1.4e896a61504cdp-9, 0, 0x1.04d10a202542fp+0};
  const Circle b{0x1.05bbda3be91cdp+0, 0x1.a7527cc12e96cp-6, 0x1.63f666feee5f2p-10};
  ASSERT_EQ((b.x - a.x) * (b.x - a.x) + b.y * b.y, step_ulps((a.r + b.r) * (a.r + b.r), 3));
  ASSERT_EQ(verify_all_pairs(std::vector{to_exact(a), to_exact(b)}, 1, 1, 0).overlaps, 1U);
  EXPECT_EQ(verify(std::vector{a, b}, {}).overlaps, 1U);
}

TEST(ErrorBounds, APairWhoseSquaresUnderflowOverlaps) {
  // In least doubles, each leg's square of 0.6 rounds up to 1, and the reach's 1.4 down to 1.
  const double leg = std::sqrt(0.6) * 0x1p-537;
  const double r = std::sqrt(1.4) * 0x1p-538;
  EXPECT_EQ(verify(std::vector<Circle>{{0, 0, r}, {leg, leg, r}}, {}).overlaps, 1U);
}

TEST(ErrorBounds, CentresThatAreRoundedApartStillOverlap) {
  for (const double at : {1.0, -1.25, 0x1p-1060}) {
    const double r = std::max(std::abs(at) * 0x1p-30, 0x1p-1070);
    const double first = step_ulps(at, 4);
    const double second = std::nextafter(std::nextafter(first + 2 * r, 9), 9);
    std::vector<Circle> rounded{{first, 0, r}, {second, 0, r}};
    std::vector<ExactCircle> exact{{farthest(first, 1), 0, r + kHair},
                                   {farthest(second, -1), 0, r}};
    for (int turns = 0; turns < 2; ++turns, transpose(rounded), transpose(exact)) {
      ASSERT_EQ(verify_all_pairs(exact, 2, 2, 0).overlaps, 1U);
      EXPECT_EQ(verify_rounded(rounded, exact, 2).overlaps, 1U) << at;
    }
  }
}

TEST(ErrorBounds, RadiiThatAreRoundedDownStillPassTheTolerance) {
  const std::vector<Circle> rounded{{0, 0, 1}, {0x1.ep-52, 0, 1}};
  const std::vector<ExactCircle> exact{{0, 0, farthest(1, 1)}, {0x1.ep-52, 0, farthest(1, 1)}};
  EXPECT_EQ(verify_rounded(rounded, exact, 2, {2}).overlaps, 1U);
}

TEST(ErrorBounds, TakingTheToleranceOffExactRadiiRoundsToo) {
  // 2^-54 − 1 rounds to −1, and so the reaches would sum to 2^-20 alone.
  const std::vector<Circle> circles{{0, 0, 2 + 0x1p-20}, {0x1p-20 + 0x1p-56, 0, 0x1p-55}};
  EXPECT_EQ(verify(circles, {}, {2}).overlaps, 1U);
}

TEST(ErrorBounds, ACircleThatIsRoundedAwayFromAWallStillSticksOut) {
  const double r = 0x1p-30;
  const Rational side = farthest(1 + r, 1);
  const std::vector<std::pair<Circle, ExactCircle>> circles{
      {{1, 0x1p-20, r}, {farthest(1, 1), 0x1p-20, r + kHair}},
      {{step_ulps(r, 1), 2 * r, r}, {r, 2 * r, farthest(r, 1)}},
      {{r, 2 * r, r}, {r - kHair, 2 * r, r}}};
  for (const auto& circle : circles) {
    std::vector rounded{circle.first};
    std::vector exact{circle.second};
    for (int turns = 0; turns < 2; ++turns, transpose(rounded), transpose(exact)) {
      ASSERT_EQ(verify_all_pairs(exact, side, side, 0).outside, 1U);
      EXPECT_EQ(verify_rounded(rounded, exact, side).outside, 1U) << circle.first.x;
    }
  }
}

TEST(ErrorBounds, NumbersTooSmallForRelativeErrorsAreInDoubt) {
  constexpr double kLeast = 0x1p-1074;
  const Circle rounded{9 * kLeast, 9 * kLeast, 9 * kLeast};
  EXPECT_EQ(verify_rounded({rounded}, {{8 * kLeast, 9 * kLeast, 9 * kLeast}}, 1).outside, 1U);
}

TEST(ErrorBounds, RadiiThatTheToleranceJustCoversDoNotOverlap) {
  const Rational less = Rational(1) >> 60;
  const std::vector<Circle> rounded(2, {1, 1, 0.5});
  EXPECT_TRUE(
      verify_rounded(rounded, {{1, 1, 0.5 + less}, {1, 1, 0.5 - 2 * less}}, 2, {1}).valid());
}

TEST(ErrorBounds, TheLeastGapIsFoundAmongGapsThatRoundAlike) {
  const double r = 0x1p-10;
  const Rational less = Rational(1) >> 54;
  for (std::size_t closest = 0; closest < 40; ++closest) {
    std::vector<Circle> rounded;
    std::vector<ExactCircle> exact;
    for (std::size_t i = 0; i <= 40; ++i) {
      rounded.push_back(
          {1 + 2 * r * static_cast<double>(i) + 0x1p-50 * static_cast<double>(i), 1, r});
      exact.push_back(to_exact(rounded.back()));
    }
    // Every other gap is lessened too, but only half as much.
    for (std::size_t i = 0; i <= 40; ++i)
      exact[i].x -= less * i / 32 + (i > closest ? less / 32 : Rational(0));
    EXPECT_EQ(verify_rounded(rounded, exact, 4, {0, true}).worst_gap, 0x1p-50 - 0x1p-58);
  }
}

TEST(ErrorBounds, TheLeastGapToAWallIsFoundAmongThoseThatRoundAlike) {
  // The second circle's radius and the gap so far, added in doubles, round down to its x.
  const std::vector<Circle> circles{{0x1p-10 + 0x1p-60, 3, 0x1p-10}, {1, 1.5, 1}};
  EXPECT_EQ(verify(circles, {9, 9}, {0, true}).worst_gap, 0);
  EXPECT_EQ(verify(std::vector<Circle>{{4, 4, 1}, {2, 7, 1.5}}, {9, 9}, {0, true}).worst_gap, 0.5);
}

TEST(ErrorBounds, AGapTooSmallForADoubleKeepsItsSign) {
  const std::vector<Circle> rounded{{1, 1, 0.5}, {2, 1, 0.5}};
  const auto name = [](std::size_t i) { return std::to_string(i); };
  const Verification over = verify_rounded(rounded, {{1, 1, 0.5}, {2 - kHair, 1, 0.5}}, 3);
  EXPECT_LT(over.worst_gap, 0);
  EXPECT_EQ(describe(over.worst.at(0), name), "circles 0 and 1 overlap by less than 1e-323");
  EXPECT_EQ(gap_text(*over.worst_gap), "negative, by less than 1e-323");
  EXPECT_GT(verify_rounded(rounded, {{1, 1, 0.5}, {2 + kHair, 1, 0.5}}, 3, {0, true}).worst_gap, 0);
  EXPECT_LT(verify_rounded({{1, 1, 1}}, {{1 - kHair, 1, 1}}, 3).worst_gap, 0);
  EXPECT_EQ(gap_text(*verify(rounded, {3, 3}, {0, true}).worst_gap), "0");
}

}  // namespace
}  // namespace packhunt
