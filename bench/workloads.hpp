#pragma once

#include <string>
#include <vector>

#include "fuzz/subject/workloads.hpp"

namespace packhunt {

/// `count` radii of a family, or of `mixed`, that fill 0.35 of the unit square. The last workload
/// is kept, as Google Benchmark calls each benchmark several times.
const std::vector<double>& workload(const std::string& family, std::size_t count,
                                    const Subject& subject);

[[deprecated("use kUsualShare")]] inline constexpr double kWorkloadArea = kUsualShare;

}  // namespace packhunt
