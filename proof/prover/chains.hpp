#pragma once

#include <span>

#include "proof/prover/estimate.hpp"
#include "proof/prover/lane_search.hpp"

namespace packhunt {

/// What a square's lanes hold between them, by shortest paths on which the grade never falls.
class Chains {
 public:
  /// The design must outlive it.
  Chains(const Design& design, std::vector<GradeConstants> grades);

  /// Case k is that of the first k lanes.
  const std::vector<LaneCase>& cases() const { return cases_; }
  /// The lanes before this one, and this one until its streams meet a large circle or each other.
  /// The large circles are in L0's coordinates.
  LaneCase entered(std::size_t lane, std::span<const Circle> large) const;

 private:
  /// The lanes before this one, less what rounding may cost it.
  double before(std::size_t lane, std::size_t grade) const;
  /// The lanes before this one, and so much of it at this grade's density, less its overhead.
  double filled(std::size_t lane, std::size_t grade, double part) const;
  double length(std::size_t lane) const { return design_.lanes[lane].length / design_.width; }
  Range meeting_range(std::size_t lane, std::span<const Circle> large, double radius) const;

  const Design& design_;
  std::vector<GradeConstants> grades_;
  std::vector<LaneCase> cases_{1};
  /// By the number of lanes and the grade that they pass on, in squares of the lane width.
  std::vector<std::vector<LaneCase>> passed_{{LaneCase{}}};
};

}  // namespace packhunt
