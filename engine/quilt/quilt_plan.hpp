#pragma once

#include <string>

#include "engine/paper/square_plan.hpp"

namespace packhunt {

/// The layout of `quilt`, in shares of the side. The defaults give the best bound that has been
/// certified for any packer. A certificate spells them out, so the checker has no copy of them.
struct QuiltOptions {
  double w = 0.24;  ///< The lanes' width.
  /// HEADING:X:Y:LENGTH for each lane, in the order tried. X and Y are its lower left corner, and
  /// its medium circles go left, right, up or down.
  std::string lanes =
      "left:0:0.76:1/up:0:0:0.76/down:0.24:0:0.76/up:0.48:0.37:0.39/up:0.72:0.33:0.43/"
      "left:0.48:0.09:0.52";
  /// SHARE:HANDICAP for each track of L0.
  std::string tracks = "0:0/0.97:0.01/0.35:0.02/0.58:0.03";
};

/// Fenced lanes that lie where the options say, under an L0 that has tracks. Throws InputError.
SquarePlan plan_quilt(const Container& container, const QuiltOptions& options = {});

}  // namespace packhunt
