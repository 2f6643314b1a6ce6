#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/circle.hpp"

namespace packhunt {

/// In the unit square.
inline bool is_free_within(const std::vector<Circle>& placed, const Circle& c, double slack) {
  return std::min({c.x, c.y, 1 - c.x, 1 - c.y}) >= c.r - slack &&
         std::all_of(placed.begin(), placed.end(), [&](const Circle& o) {
           return std::hypot(o.x - c.x, o.y - c.y) >= o.r + c.r - slack;
         });
}

/// Evenly spread on a log scale from 0.004 to 0.12, in no order.
inline double mixed_radius(int i) { return 0.004 * std::pow(30, std::fmod(i * 0.6180339887, 1)); }

/// From the first towards the last, evenly on a log scale.
inline std::vector<double> sorted_radii(double first, double last, int count) {
  std::vector<double> radii(count);
  for (int i = 0; i < count; ++i) radii[i] = first * std::pow(last / first, 1.0 * i / count);
  return radii;
}

}  // namespace packhunt
