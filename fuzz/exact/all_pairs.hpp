#pragma once

#include <span>

#include "fuzz/exact/verifier.hpp"

namespace packhunt {

/// The counts of verify() from the definition: every pair in rationals, with no filter.
inline Verification verify_all_pairs(std::span<const ExactCircle> circles, const Rational& width,
                                     const Rational& height, const Rational& tolerance) {
  Verification result;
  for (std::size_t i = 0; i < circles.size(); ++i) {
    const ExactCircle& a = circles[i];
    const Rational r = a.r - tolerance;
    if (a.x < r || a.y < r || a.x + r > width || a.y + r > height) ++result.outside;
    for (const ExactCircle& b : circles.first(i)) {
      const Rational dx = a.x - b.x;
      const Rational dy = a.y - b.y;
      const Rational least = r + b.r;
      if (least > 0 && dx * dx + dy * dy < least * least) ++result.overlaps;
    }
  }
  return result;
}

}  // namespace packhunt
