#pragma once

#include <cmath>

#include "engine/circle.hpp"
#include "engine/container.hpp"
#include "engine/strict_math.hpp"

namespace packhunt {

/// How packers round away from contact.
///
/// A constructed contact is opened by pad(), which is 16 ulps of the long side, and a tested one
/// must be open by half of that. Arithmetic, the change of frame and printing move a pair by less
/// than 7 ulps in all, so the packing is valid both as doubles and as printed.
///
/// Lengths on a grid of 2^-22 of the long side need no pad: their squares add exactly, and a root
/// that rounds onto the grid is exact. Both units are powers of two, so scaling by one is exact.
class Rounding {
 public:
  /// Never allows exact contact.
  explicit Rounding(const Container& container)
      : pad_(std::ldexp(1.0, std::ilogb(container.long_side()) - 48)) {}

  /// Allows exact contact if the container's sides are on the grid.
  static Rounding with_exact_fits(const Container& container) {
    Rounding rounding(container);
    rounding.grid_shift_ = rounding.pad_ * 0x1.8p78;
    if (!rounding.on_grid(container.width()) || !rounding.on_grid(container.height())) {
      rounding.grid_shift_ = 0;
    }
    return rounding;
  }

  double pad() const { return pad_; }

  double to_grid(double length) const { return (length + grid_shift_) - grid_shift_; }
  bool on_grid(double length) const { return grid_shift_ != 0 && to_grid(length) == length; }
  bool on_grid(const Circle& c) const { return on_grid(c.r) && on_grid(c.x) && on_grid(c.y); }

  /// True for every overlapping pair, and for pairs too close to be sure of.
  /// Monotone in the distance along x, which lets callers skip a blocked stretch in closed form.
  bool meets(const Circle& a, const Circle& b) const {
    if (!within(a, b, a.r + b.r + pad_ / 2)) return false;
    return !(on_grid(a) && on_grid(b)) || within(a, b, a.r + b.r);
  }

  /// The square of half the chord of a circle of radius `reach`, `offset` from its centre.
  static double half_chord_squared(double reach, double offset) {
    return (reach - offset) * (reach + offset);
  }

 private:
  static bool within(const Circle& a, const Circle& b, double reach) {
    return (a.x - b.x) * (a.x - b.x) < half_chord_squared(reach, a.y - b.y);
  }

  double pad_;
  double grid_shift_ = 0;  // Adding it rounds to the grid.
};

}  // namespace packhunt
