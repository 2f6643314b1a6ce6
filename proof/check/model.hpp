#pragma once

#include <string>
#include <vector>

#include "proof/check/interval.hpp"

namespace packhunt::check {

/// The way that a lane's main stream runs: as L0 does, or across L0 from its first side.
enum class Heading { WithL0, AgainstL0, FromFirstSide, ToFirstSide };

inline bool is_row(Heading heading) {
  return heading == Heading::WithL0 || heading == Heading::AgainstL0;
}

/// A lane of the square, in shares of the side. It lies `near` or further from L0's start, and
/// between `low` and `high` from L0's first side.
struct SquareLane {
  Rational length;
  Rational near;
  Rational low;
  Rational high;
  Heading heading = Heading::AgainstL0;

  Rational far(const Rational& width) const { return near + (is_row(heading) ? length : width); }
};

/// Of the lanes of a layout, and of its tracks, as in the engine.
inline constexpr std::size_t kMostItems = 9;

/// A line along L0. A circle of radius r on it lies r + share · (W − 2r) from L0's first side.
struct SquareTrack {
  Rational share;
  Rational handicap;
};

/// By how much the engine may differ from the model. All are zero in real arithmetic.
struct Tolerance {
  Rational length;  ///< δ, in lane widths.
  Rational share;   ///< ε, of any radius.
  Rational lane;    ///< ζ. A lane of length b may lack ζ · (b + 1).
};

/// All that the argument knows of a packer. Class edges are shares of the lane width.
struct Model {
  Rational width = 1;  ///< w, as a share of the container's short side.
  Rational medium_from;
  Rational small_from;
  std::vector<Rational> tiny_bounds;  ///< q(3) and on. The last stands for all further classes.
  Rational min_radius;                ///< A share of the short side. Less is an error.
  std::vector<SquareLane> lanes;      ///< None if the container is the lane.
  bool lanes_close = true;            ///< Whether there is a Step 5.
  std::vector<SquareTrack> tracks;    ///< None if L0 takes its two sides in turn.
  Tolerance tolerance;
};

/// For NAME or NAME:key=value,key=value. Throws NotShown for a packer that the argument leaves out.
Model model_of(const std::string& packer);

}  // namespace packhunt::check
