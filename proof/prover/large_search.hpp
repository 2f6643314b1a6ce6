#pragma once

#include "proof/prover/lane_search.hpp"

namespace packhunt {

/// Large circles, and what the lanes account for when a sequence that has them fails.
struct Entry {
  double large_area = HUGE_VAL;
  LaneCase lanes{};

  double area() const { return large_area + lanes.area; }
};

/// Samples and climbs towards the worst sequences of large circles. It may miss some, which the
/// checker then finds. The same calls give the same results.
class LargeSearch {
 public:
  /// The design must outlive it.
  explicit LargeSearch(const Design& design) : design_(design) {}

  /// The worst that it finds for each number of lanes before the first that is entered. Circles
  /// that do not fit L0 count as none. It goes on from what earlier calls have found.
  std::vector<Entry> run(const std::vector<GradeConstants>& grades);

 private:
  const Design& design_;
  std::vector<std::vector<double>> leads_;
};

/// An estimate of the least area of large circles whose last one enters the design's lane of this
/// index, or does not fit L0.
[[deprecated("use LargeSearch")]] double least_large_area(const Design& design, std::size_t lane,
                                                          double tolerance);

}  // namespace packhunt
