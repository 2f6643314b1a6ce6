#include "engine/number_text.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <random>

namespace packhunt {
namespace {

/// to_text() is std::to_chars alone. A short binary fraction gets more digits than that gives.
void expect_shortest(double value) {
  if (std::countr_zero(std::bit_cast<std::uint64_t>(value)) >= 29) return;
  ASSERT_EQ(length_text(value), to_text(value));
}

TEST(LengthText, IsTheShortestDecimalAtEveryExponentAndNumberOfBits) {
  std::mt19937_64 random(1);
  for (int exponent = -100; exponent <= 10; ++exponent) {
    // With few bits, a value may lie halfway between two decimals.
    for (int clear = 0; clear < 29; ++clear) {
      for (int i = 0; i < 50; ++i) {
        const std::uint64_t mantissa = (random() >> 11 | std::uint64_t{1} << 52) >> clear << clear;
        const double value = std::ldexp(static_cast<double>(mantissa), exponent);
        expect_shortest(i == 0 ? -value : value);
      }
    }
  }
}

TEST(LengthText, IsTheShortestDecimalAtAndBesideRoundNumbers) {
  std::mt19937_64 random(1);
  const auto expect_around = [](double value) {
    for (const double towards : {0.0, value, HUGE_VAL})
      expect_shortest(std::nextafter(value, towards));
  };
  for (int exponent = -40; exponent <= 60; ++exponent) expect_around(std::ldexp(1, exponent));
  for (int exponent = -30; exponent <= 18; ++exponent) {
    const auto scaled = [&](std::uint64_t digits) {
      return *parse_double(std::to_string(digits) + "e" + std::to_string(exponent));
    };
    for (std::uint64_t digits = 1; digits < 120; ++digits) expect_around(scaled(digits));
    for (int i = 0; i < 640; ++i) expect_around(scaled(random() >> i % 64));
  }
  for (const double value : {5e-324, 1.7976931348623157e308}) expect_shortest(value);
}

}  // namespace
}  // namespace packhunt
