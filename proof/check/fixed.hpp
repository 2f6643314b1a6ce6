#pragma once

#include <cmath>
#include <cstdint>

#include "proof/check/interval.hpp"

// Whole multiples of 2^-48 of the side. The large circles take millions of boxes, which would take
// hours in rationals. Every operation is exact, or rounds in the direction that its name gives.

namespace packhunt::check {

using Fixed = std::int64_t;
/// A product of two, in multiples of 2^-96.
using Square = __int128_t;

inline constexpr unsigned kFixedBits = 48;
inline constexpr Fixed kFixedOne = Fixed{1} << kFixedBits;

/// Of a root here, in the time of one of a rational.
inline constexpr double kFixedRootCost = 0.01;

inline Square squared(Fixed x) { return Square{x} * x; }

/// For a number of magnitude under 2^14.
inline Fixed fixed_below(const Rational& x) {
  mpz_class whole;
  mpz_fdiv_q(whole.get_mpz_t(), mpz_class(x.get_num() << kFixedBits).get_mpz_t(),
             x.get_den_mpz_t());
  return whole.get_si();
}

inline Fixed fixed_above(const Rational& x) { return -fixed_below(-x); }
inline Rational rational_of(Fixed x) { return Rational(x) >> kFixedBits; }

/// For x from 0 to 2^100. The double is only a first guess.
inline Fixed fixed_root_below(Square x) {
  auto root = static_cast<Fixed>(std::sqrt(static_cast<double>(x)));
  while (squared(root) > x) --root;
  while (squared(root + 1) <= x) ++root;
  return root;
}

inline Fixed fixed_root_above(Square x) { return fixed_root_below(x) + 1; }

}  // namespace packhunt::check
