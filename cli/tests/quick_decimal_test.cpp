#include "cli/input/check/quick_decimal.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "engine/number_text.hpp"
#include "fuzz/exact/rational.hpp"
#include "generators/random.hpp"

namespace packhunt {
namespace {

/// Whether it took the text. If so, it must agree with parse_double().
bool is_taken(const std::string& text) {
  const double value = QuickDecimal::value_of(text);
  EXPECT_TRUE(value == 0 || value == parse_double(text)) << text;
  return value != 0;
}

TEST(QuickDecimal, TakesNearlyAllThatPackPrints) {
  constexpr int kNumbers = 100000;
  Random random(1);
  int taken = 0;
  for (int i = 0; i < kNumbers; ++i)
    taken += is_taken(to_text(std::pow(10, random.uniform(-10, 4)))) ? 1 : 0;
  EXPECT_GT(taken, 0.99 * kNumbers);
}

TEST(QuickDecimal, AgreesOnAnyDigitsAndAnyStrayByte) {
  Random random(1);
  for (int i = 0; i < 300000; ++i) {
    std::string text(random.below(6), '0');
    for (std::size_t left = random.below(24); left > 0; --left)
      text += static_cast<char>('0' + random.below(10));
    if (random.chance(0.9)) text.insert(random.below(text.size() + 1), ".");
    if (random.chance(0.3))
      text += "e-" + std::to_string(random.below(3)) + std::to_string(random.below(10));
    if (!text.empty() && random.chance(0.3))
      text[random.below(text.size())] = static_cast<char>(random.below(256));
    is_taken(text);
  }
}

TEST(QuickDecimal, AgreesBesideTies) {
  Random random(1);
  for (int i = 0; i < 100000; ++i) {
    // Nineteen digits bring a number within a few thousandths of an ulp of the tie.
    const double below = std::pow(10, random.uniform(-9, 0));
    const Rational tie = (Rational(below) + Rational(std::nextafter(below, 1))) / 2;
    const auto decimals = static_cast<unsigned>(18 - std::floor(std::log10(below)));
    const mpz_class scaled(tie * parse_rational("1e" + std::to_string(decimals)));
    const std::string digits = mpz_class(scaled + random.below(2)).get_str();
    is_taken("0." + std::string(decimals - digits.size(), '0') + digits);
  }
}

}  // namespace
}  // namespace packhunt
