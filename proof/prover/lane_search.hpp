#pragma once

#include <vector>

#include "proof/prover/column_search.hpp"

namespace packhunt {

/// The constants of a lane that gets no radius under `from`. Lengths are in lane widths.
struct GradeConstants {
  double from = 0;
  double to = 0;
  double density = 0;
  double small_loss = 0;
  std::vector<double> refusal_losses{};
  // The checker works these out for itself.
  double conflict_loss = 0;
  double overhead = 0;
};

/// β: what half a medium circle of the grade may lack.
double end_loss_of(const GradeConstants& grade, const Design& design);

/// What the first lanes hold between them once each has refused a circle.
struct LaneCase {
  double area = 0;                   ///< As a share of the square.
  std::vector<std::size_t> chain{};  ///< The lanes' grades that give it.
};

struct LaneConstants {
  std::vector<GradeConstants> grades{};
  std::vector<LaneCase> cases{};  ///< For a square: case k is that of the first k lanes.
};

/// For the grades between successive `edges`. Each loss is raised by `margin`.
LaneConstants find_lane_constants(const Design& design, const ColumnConstants& columns,
                                  const std::vector<double>& edges, double margin);

}  // namespace packhunt
