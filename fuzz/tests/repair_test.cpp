#include "fuzz/exact/repair.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "fuzz/exact/all_pairs.hpp"
#include "generators/random.hpp"

namespace packhunt {
namespace {

Repair repair_of(const std::vector<Circle>& circles, const Rational& spacing = 0,
                 const Rational& margin = 0) {
  return find_repair({2, 1, circles, [&](std::size_t i) { return to_exact(circles[i]); }}, spacing,
                     margin);
}

bool is_valid_times(const std::vector<Circle>& circles, double factor) {
  std::vector<ExactCircle> shrunk;
  shrunk.reserve(circles.size());
  for (const Circle& c : circles) shrunk.push_back({c.x, c.y, Rational(c.r) * factor});
  return verify_all_pairs(shrunk, 2, 1, 0).valid();
}

TEST(Repair, TheFactorIsValidAndTheNextDoubleIsNot) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    std::vector<Circle> circles{{0.25, 0.25, 0.26}};
    for (std::size_t more = random.below(25); more > 0; --more)
      circles.push_back({random.uniform(0, 2), random.unit(), random.log_uniform(1e-4, 0.2)});
    const Repair repair = repair_of(circles);
    ASSERT_FALSE(repair.hopeless);
    EXPECT_TRUE(is_valid_times(circles, repair.factor));
    EXPECT_FALSE(is_valid_times(circles, std::nextafter(repair.factor, 2.0)));
  }
}

TEST(Repair, KnownFactors) {
  EXPECT_EQ(repair_of({{0.5, 0.5, 0.5}, {1.5, 0.5, 0.5}}).factor, 1);
  const Repair halved = repair_of({{0.5, 0.5, 0.5}, {1, 0.5, 0.5}});
  EXPECT_EQ(halved.factor, 0.5);
  EXPECT_EQ(halved.area_loss(), 0.75);
  EXPECT_EQ(repair_of({{0.5, 0.5, 0.5}, {1.5, 0.5, 0.5}}, 0.25).factor, 0.75);
  EXPECT_EQ(repair_of({{0.5, 0.5, 0.5}}, 0, 0.25).factor, 0.5);
}

TEST(Repair, SaysWhatNoFactorCanMend) {
  const auto reason = [](const Repair& repair) {
    return describe_hopeless(repair.hopeless.value(),
                             [](std::size_t i) { return std::to_string(i); });
  };
  EXPECT_EQ(reason(repair_of({{0.5, 0.5, 0.1}, {0.5, 0.5, 0.2}})),
            "circles 0 and 1 have the same centre");
  EXPECT_EQ(reason(repair_of({{0, 0.5, 0.1}})),
            "the centre of circle 0 is not inside the container");
  EXPECT_EQ(reason(repair_of({{0.1, 0.5, 0.1}}, 0, 0.25)),
            "the centre of circle 0 is not inside the margin");
  EXPECT_EQ(reason(repair_of({{0.5, NAN, 0.1}})), "circle 0 has no finite centre");
  EXPECT_EQ(reason(repair_of({{0.5, 0.5, -1}})),
            "the radius of circle 0 is negative or not finite");
}

TEST(Rationals, DecimalsAreRoundedDown) {
  EXPECT_EQ(decimal_below({2, 3}, 4), "0.6666");
  EXPECT_EQ(decimal_below({2, 3000}, 2), "0.00066");
  EXPECT_EQ(decimal_below(12999, 2), "12000");
  EXPECT_EQ(decimal_below({5, 2}, 30), "2.5");
}

}  // namespace
}  // namespace packhunt
