#pragma once

#include "proof/prover/design.hpp"

namespace packhunt {

/// The least area of large circles whose last one may enter the design's lane of this index, or
/// does not fit L0. The first lane is never entered, so index 0 gives the latter alone. The result
/// is at most `tolerance` too high.
double least_large_area(const Design& design, std::size_t lane, double tolerance);

}  // namespace packhunt
