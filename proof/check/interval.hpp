#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <concepts>

namespace packhunt::check {

using Rational = mpq_class;

inline Rational fraction(long numerator, long denominator) {
  return Rational(numerator) / denominator;
}

/// Every result holds all the values that the operation takes on its operands.
struct Interval {
  Rational low;
  Rational high;

  Interval(Rational from, Rational to) : low(std::move(from)), high(std::move(to)) {}
  template <std::convertible_to<Rational> Number>
  Interval(const Number& point) : low(point), high(low) {}
};

inline Interval operator+(const Interval& a, const Interval& b) {
  return {a.low + b.low, a.high + b.high};
}

inline Interval operator-(const Interval& a, const Interval& b) {
  return {a.low - b.high, a.high - b.low};
}

inline Interval operator*(const Interval& a, const Interval& b) {
  if (a.low >= 0 && b.low >= 0) return {a.low * b.low, a.high * b.high};
  const auto [low, high] =
      std::minmax<Rational>({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
  return {low, high};
}

inline Interval larger(const Interval& a, const Interval& b) {
  return {std::max(a.low, b.low), std::max(a.high, b.high)};
}

inline Interval smaller(const Interval& a, const Interval& b) {
  return {std::min(a.low, b.low), std::min(a.high, b.high)};
}

/// Whether it is so for all values of both.
inline bool at_least(const Interval& a, const Interval& b) { return a.low >= b.high; }

/// The root of max(x, 0), rounded down to a multiple of 2^-40, plus `ulps` of those.
inline Rational root_on_grid(const Rational& x, int ulps) {
  constexpr unsigned kBits = 40;
  if (x <= 0) return 0;
  const mpz_class whole = sqrt(mpz_class((x.get_num() << 2 * kBits) / x.get_den()));
  return Rational(whole + ulps) >> kBits;
}

inline Rational root_above(const Rational& x) { return root_on_grid(x, 1); }

/// The root of max(x, 0).
inline Interval root(const Interval& x) { return {root_on_grid(x.low, 0), root_above(x.high)}; }

/// Two successive convergents of π's continued fraction.
inline const Interval& pi() {
  static const Interval enclosure{fraction(103993, 33102), fraction(104348, 33215)};
  return enclosure;
}

/// h(r), the area of half a circle.
inline Interval half_disc(const Interval& r) { return pi() * r * r * fraction(1, 2); }

/// s(a, b), the distance from one centre to the next along an SLP lane of width 1.
inline Interval step(const Interval& a, const Interval& b) {
  return larger(larger(a, b), root(2 * (a + b) - 1));
}

}  // namespace packhunt::check
