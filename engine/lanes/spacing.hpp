#pragma once

#include <algorithm>
#include <cmath>

namespace packhunt {

/// Rule (2) of SLP: the least distance along a lane between neighbours' centres.
enum class Gap {
  None,  ///< TLP.
  Min,   ///< min(r, r′), as the paper prints it.
  Max,   ///< max(r, r′), as Lemma 1 needs it. Only the last circle can then bind.
};

/// The square of the distance along a lane at which circles on opposite sides are `pad` apart.
/// Not positive if they pass each other.
inline double opposite_reach_squared(double width, double r, double other, double pad) {
  return width * (2 * (r + other + pad) - width);
}

/// The distance along a lane at which circles on one side are at least `pad` apart.
inline double same_side_reach(double r, double other, double pad) {
  return 2 * std::sqrt((r + pad) * (other + pad));
}

/// The distance from the last circle that rule (2) and that circle itself demand.
inline double slp_step(Gap gap, double width, double r, double last, double pad) {
  const double rule = (gap == Gap::Max ? std::max(r, last) : std::min(r, last)) + pad;
  // The root of a rounded square is the number itself, so one maximum does, and needs no branch.
  return std::sqrt(std::max(opposite_reach_squared(width, r, last, pad), rule * rule));
}

}  // namespace packhunt
