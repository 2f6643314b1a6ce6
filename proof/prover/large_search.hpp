#pragma once

#include "proof/prover/lane_search.hpp"

namespace packhunt {

/// The least area of large circles whose last one may enter the design's lane of this index, or
/// does not fit L0. The first lane is never entered, so index 0 gives the latter alone. The result
/// is at most `tolerance` too high.
double least_large_area(const Design& design, std::size_t lane, double tolerance);

/// Large circles whose last one enters a lane, and what the lanes then account for.
struct Entry {
  double large_area = 0;
  LaneCase lanes{};

  double area() const { return large_area + lanes.area; }
};

/// The same search, for the least area with that of the lanes, where the entered one counts too.
Entry worst_entry(const Design& design, const std::vector<GradeConstants>& grades, std::size_t lane,
                  double tolerance);

}  // namespace packhunt
