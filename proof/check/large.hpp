#pragma once

#include <functional>
#include <span>

#include "proof/check/bisection.hpp"
#include "proof/check/fixed.hpp"
#include "proof/check/model.hpp"

// Where large circles may lie in L0, for a box of their radii.

namespace packhunt::check {

struct FixedRange {
  Fixed low;
  Fixed high;
};

/// On one track, with x from L0's start and y from its first side. Whatever its radius, the circle
/// lies in a disc of the greatest radius whose centre has such an x, and nearly `y_of_greatest`.
struct LargeCircle {
  FixedRange radius;
  FixedRange x;
  Fixed y_of_least;
  Fixed y_of_greatest;
};

/// A y is rounded in the share, the width and their product, so two of them err by less than this.
inline constexpr Fixed kYError = 8;

class LargeLane {
 public:
  using Test = std::function<bool(std::span<const LargeCircle>)>;

  /// It spends from the bisection's allowance, since tracks that tie can multiply without bound.
  LargeLane(const Model& model, Bisection& bisection);

  /// True only if, whichever tracks they take, the last circle fits L0 and `test` passes.
  bool always(std::span<const FixedRange> radii, const Test& test);
  /// So much greater that it holds the circle wherever rounding puts it, or the lanes.
  LargeCircle grown(LargeCircle circle) const;
  /// Whether the circle may reach into the lane of this index.
  bool may_enter(const LargeCircle& circle, std::size_t lane) const;

 private:
  struct Track {
    Fixed share;
    FixedRange handicap;
  };
  struct Rectangle {
    FixedRange x;
    FixedRange y;
    bool is_beside_l0;
  };
  /// What a track offers. `past` is the greatest centre to which earlier circles push it.
  struct Offer {
    LargeCircle circle;
    Fixed past;
  };

  Offer offer(const Track& track, const FixedRange& radius) const;
  bool always_from(std::span<const FixedRange> radii, const Test& test);

  Fixed width_;
  Fixed error_;  ///< δ, as a share of the side.
  bool takes_turns_;
  std::vector<Track> tracks_;
  std::vector<Rectangle> lanes_;
  std::vector<LargeCircle> placed_;
  Bisection& bisection_;
};

/// In lane widths from the lane's start, where the centre must lie of a circle in the lane that
/// meets one of these, if its radius is at most `radius` lane widths. The lane's length and zero,
/// in that order, stand for nowhere.
Interval meeting_range(std::span<const LargeCircle> circles, const SquareLane& lane,
                       const Rational& width, const Rational& radius);

}  // namespace packhunt::check
