#include <gtest/gtest.h>

#include "fuzz/exact/all_pairs.hpp"
#include "fuzz/targets/target.hpp"

namespace packhunt {
namespace {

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

TEST(Bounds, TheLastUlpOfAreaDecides) {
  const Bound capped = find_claim("theorem1").bound({3, 1});
  EXPECT_TRUE(capped.covers({{0.25, 4}}));
  EXPECT_FALSE(capped.covers({{0.25, 4}, {1e-12, 1}}));
  EXPECT_NEAR(find_claim("theorem1").bound({2, 4}).area(), 4 * 0.599338, 1e-12);
}

}  // namespace
}  // namespace packhunt
