#pragma once

#include "proof/check/bisection.hpp"
#include "proof/check/model.hpp"

// Where large circles lie in L0, and how far they let a lane's streams come.

namespace packhunt::check {

/// In shares of the side: x from L0's start, and y from its first side.
struct LargeCircle {
  Interval x;
  Interval y;
  Interval r;
};

/// The greatest centre along L0 that each of these circles may have.
std::vector<Rational> greatest_centres(const Box& radii, const Model& model);
std::vector<LargeCircle> large_circles(const Box& radii, const Model& model);

/// Whether the bounding box of a circle that reaches so far along L0, and has this span across it,
/// may enter the lane.
inline bool may_enter(const SquareLane& lane, const Rational& tip, const Interval& across) {
  return tip > lane.near && across.high > lane.low && across.low < lane.high;
}

/// In lane widths from the lane's start, where the centre must lie of a circle in the lane that
/// meets one of these, if its radius is at most `radius` lane widths. The lane's length and zero,
/// in that order, stand for nowhere.
Interval meeting_range(const std::vector<LargeCircle>& circles, const SquareLane& lane,
                       const Rational& width, const Rational& radius);

}  // namespace packhunt::check
