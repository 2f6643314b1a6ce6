#pragma once

#include <vector>

#include "proof/prover/design.hpp"

namespace packhunt {

/// The columns of one tiny class, or the worst of several.
struct ColumnDensities {
  double along;
  double full;  ///< After the loss at the turn into the next column.
};

/// The constants of a lane with tiny circles.
struct ColumnConstants {
  double lane_density = 0;
  std::vector<ColumnDensities> classes{};
  double overhead = 0;
  // Δ₃ and Δ: what a lane that closes lacks for want of the circle that closed it.
  double closing_at_front = 0;
  double closing_elsewhere = 0;
};

/// O: what the open columns and blocks may lack, in lanes of this density.
double overhead_of(const Design& design, double density);

/// The greatest lane density at which every column and block pays for its room. A share of
/// `margin` is taken off each density.
ColumnConstants find_column_constants(const Design& design, double margin);

}  // namespace packhunt
