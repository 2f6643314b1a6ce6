#pragma once

#include <algorithm>

namespace packhunt {

/// A rectangle with its origin at the bottom left.
class Container {
 public:
  static constexpr double kMinSide = 1e-30;
  static constexpr double kMaxSide = 1e30;
  /// As a share of the long side. Smaller circles would drown in the rounding of their centres.
  static constexpr double kMinRadius = 1e-12;

  Container() = default;
  /// Throws InputError for a side past a limit.
  Container(double width, double height);

  double width() const { return width_; }
  double height() const { return height_; }
  double long_side() const { return std::max(width_, height_); }
  double short_side() const { return std::min(width_, height_); }
  double area() const { return width_ * height_; }
  double min_radius() const { return share_of(long_side(), kMinRadius); }

  /// Throws InputError unless `radius` is finite and at least min_radius().
  void check_radius(double radius) const;

  /// A lower limit of `share` × `side` that the same product typed in decimal still meets.
  static double share_of(double side, double share);

  friend bool operator==(const Container&, const Container&) = default;

 private:
  double width_ = 1;
  double height_ = 1;
};

}  // namespace packhunt
