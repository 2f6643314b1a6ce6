#pragma once

#include <numbers>

namespace packhunt {

struct Point {
  double x = 0;
  double y = 0;
  friend bool operator==(const Point&, const Point&) = default;
};

struct Circle {
  double x = 0;
  double y = 0;
  double r = 0;
  friend bool operator==(const Circle&, const Circle&) = default;
};

// Inlined even without optimisation, or the linker could pick a copy built with -ffast-math.
[[gnu::always_inline]] constexpr double circle_area(double radius) {
  return std::numbers::pi * radius * radius;
}

}  // namespace packhunt
