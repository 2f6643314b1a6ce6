#pragma once

#include <array>

#include "engine/lanes/classes.hpp"
#include "engine/lanes/frame.hpp"
#include "engine/lanes/spacing.hpp"

namespace packhunt {

/// The settings of the square packer. The defaults are Theorem 2's.
struct SquareOptions {
  enum class Layout { Columns, Rows };
  enum class LargeSide { Bottom, Top };

  double w = 0.288480;  ///< The medium lanes' width, as a share of the side.
  Gap gap = Gap::Max;
  Layout layout = Layout::Columns;
  LargeSide large = LargeSide::Bottom;  ///< The side of L0 that its first circle touches.
  bool tiny = true;                     ///< Whether classes 3 and up exist.

  /// Theorem 3's settings.
  static SquareOptions no_tiny();

  /// q(2).
  double small_bound() const;
  /// The least radius that the packer takes in this container.
  double min_radius(const Container& container) const;
};

struct LanePlan {
  Frame frame;
  double length;
  double width;
};

/// Where L0 to L4 lie in a square.
struct SquareLayout {
  LanePlan large;
  std::array<LanePlan, 4> medium;
};

/// Medium lanes stand two pads apart and off the far walls, so each can ignore the others.
SquareLayout lay_out_square(double side, double pad, const SquareOptions& options);

}  // namespace packhunt
