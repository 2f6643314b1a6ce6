#include "fuzz/exact/verifier.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "fuzz/exact/all_pairs.hpp"
#include "fuzz/targets/target.hpp"

namespace packhunt {
namespace {

Verification verify_some(const std::vector<Circle>& circles, const VerifyOptions& options = {}) {
  return verify(circles, {2, 1}, options);
}

TEST(Verifier, TouchingIsValidAndOneUlpIsNot) {
  EXPECT_TRUE(verify_some({{0.5, 0.5, 0.5}, {1.5, 0.5, 0.5}}).valid());
  const Verification closer = verify_some({{0.5, 0.5, 0.5}, {step_ulps(1.5, -1), 0.5, 0.5}});
  EXPECT_EQ(closer.overlaps, 1U);
  EXPECT_EQ(closer.worst_gap, -0x1p-52);
  EXPECT_EQ(verify_some({{step_ulps(1.5, 1), 0.5, 0.5}}).outside, 1U);
  EXPECT_EQ(verify_some({{1, step_ulps(0.25, -1), 0.25}}).outside, 1U);
}

TEST(Verifier, CentresThatAreNotFiniteNeverPass) {
  for (const double bad : {std::nan(""), HUGE_VAL, -HUGE_VAL}) {
    EXPECT_EQ(verify_some({{bad, 0.5, 0.1}, {0.5, bad, 0.1}, {0.5, 0.5, 0.1}}, {1000}).outside, 2U);
  }
  EXPECT_EQ(verify_some({{1.7e308, -1.7e308, 0.1}, {-1.7e308, 1.7e308, 0.1}}).outside, 2U);
}

TEST(Verifier, ToleranceIsADepthAndIsInclusive) {
  const std::vector<Circle> circles{{0.5, 0.5, 0.5}, {1.25, 0.5, 0.5}};
  EXPECT_TRUE(verify_some(circles, {0.25}).valid());
  EXPECT_FALSE(verify_some(circles, {step_ulps(0.25, -1)}).valid());
}

TEST(Verifier, MeasuresTheLeastGapOfAValidPacking) {
  EXPECT_EQ(verify_some({{0.5, 0.5, 0.125}, {0.8125, 0.5, 0.125}, {1.5, 0.5, 0.125}}, {0, true})
                .worst_gap,
            0.0625);
}

TEST(Verifier, AHeapOfCirclesEndsTheCountEarly) {
  const std::vector<Circle> heap(20000, {0.5, 0.5, 0.125});
  const Verification result = verify_some(heap);
  EXPECT_FALSE(result.valid() || result.complete);
  EXPECT_EQ(result.worst.size(), Verification::kListed);
  EXPECT_TRUE(verify_some(heap, {0.25}).valid());
}

TEST(Verifier, AgreesWithAllPairsOnNearTouchingInput) {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    Bytes bytes;
    for (std::size_t words = 1 + random.below(30); words > 0; --words)
      put_bytes(bytes, random.bits(), 8);
    ASSERT_EQ(verifier_target().run(bytes).finding, std::nullopt);
  }
}

TEST(Verifier, AgreesWithAllPairsOnAShakenPacking) {
  const auto packer = Subject{"greedy"}.make_packer();
  Random random(2);
  std::vector<Circle> circles;
  std::vector<ExactCircle> exact;
  while (circles.size() < 500) {
    const double r = random.log_uniform(1e-12, 0.1);
    const Point centre = packer->place(r).value();
    circles.push_back({centre.x, centre.y, r + random.uniform(0, 4e-15)});
    exact.push_back(to_exact(circles.back()));
  }
  const Verification plain = verify_all_pairs(exact, 1, 1, 0);
  EXPECT_GT(plain.overlaps, 50U);
  EXPECT_EQ(verify(circles, {}).overlaps, plain.overlaps);
  EXPECT_EQ(verify(circles, {}).outside, plain.outside);
}

TEST(Rationals, DecimalsAreExact) {
  EXPECT_EQ(parse_rational("-01.250e-1"), Rational(-1, 8));
  EXPECT_EQ(parse_rational("+.1E+3"), 100);
  EXPECT_EQ(parse_rational("0e99999999999999999999"), 0);
}

TEST(Rationals, PiIsEnclosedAsTightlyAsNeeded) {
  const std::string digits = "3.1415926535897932384626433832795028841971693993751058209749445923";
  EXPECT_FALSE(pi_times_is_at_most(1, parse_rational(digits)));
  EXPECT_TRUE(pi_times_is_at_most(1, parse_rational(digits + "1")));
}

TEST(Bounds, TheLastUlpOfAreaDecides) {
  const Bound capped = find_claim("theorem1").bound({3, 1});
  EXPECT_TRUE(capped.covers({{0.25, 4}}));
  EXPECT_FALSE(capped.covers({{0.25, 4}, {1e-12, 1}}));
  EXPECT_NEAR(find_claim("theorem1").bound({2, 4}).area(), 4 * 0.599338, 1e-12);
}

}  // namespace
}  // namespace packhunt
