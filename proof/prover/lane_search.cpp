#include "proof/prover/lane_search.hpp"

#include "proof/prover/chains.hpp"
#include "proof/prover/estimate.hpp"

namespace packhunt {
namespace {

GradeConstants find_grade(const Design& design, const ColumnConstants& columns,
                          const std::vector<double>& edges, std::size_t index, double margin) {
  GradeConstants grade{edges[index], edges[index + 1]};
  const Range medium{std::max(grade.from, design.medium_from), 0.5};
  const Range small{std::max(grade.from, design.small_from), design.medium_from};
  const bool has_small = grade.from < design.medium_from;
  const bool has_tiny = grade.from < design.small_from;
  const double least_share = has_small ? std::min(2 * small.low, medium.low) : medium.low;
  const double d = grade.density =
      has_tiny ? columns.lane_density : round_down(dense_block_density(least_share) * (1 - 1e-7));
  if (has_tiny) grade.overhead = columns.overhead;

  const double medium_end = end_loss_of(grade, design);
  const double small_end = std::max(d * small.low / 2 - half_area(small.low), 0.0);
  const double most_surplus = std::max(3 * d / 16 - d * d / std::numbers::pi, 0.0);
  const auto before_small = [&](double a, double r) {
    const double surplus = std::min(half_area(a - small.low), most_surplus);
    const double behind = d * unit_step(2 * a, 2 * r) / 4 + small_end - half_area(a) - surplus;
    return d * r + 2 * std::max(d * r / 2, behind);
  };
  const auto after_small = [&](double a, double r) {
    return before_small(a, r) - 2 * half_area(r);
  };
  const auto before_medium = [&](double a, double r) {
    return std::max(2 * d * r, medium_end + d * (unit_step(a, r) + r) - half_area(a));
  };
  const auto stopped_by_small = [&](double a, double r) {
    const double room = std::pow(std::sqrt(r) - std::sqrt(small.low), 2);
    return after_small(a, r) - d * room + columns.closing_at_front;
  };
  if (has_small) grade.small_loss = round_up(greatest(small, small, after_small) + margin);
  grade.conflict_loss = 2 * medium_end + grade.small_loss;

  for (std::size_t j = index; !design.lanes.empty() && j + 1 < edges.size(); ++j) {
    const Range refused{edges[j], edges[j + 1]};
    double loss = grade.small_loss;
    if (refused.low < design.small_from) {
      loss = design.lanes_close ? std::max(loss + columns.closing_elsewhere - margin / 2,
                                           greatest(small, small, stopped_by_small))
                                : loss + 2 * d * refused.high;
    } else {
      loss = std::max(grade.conflict_loss,
                      refused.low < design.medium_from
                          ? 2 * medium_end + greatest(small, refused, before_small)
                          : loss + greatest(medium, refused, before_medium));
    }
    grade.refusal_losses.push_back(round_up(loss + margin));
  }
  return grade;
}

}  // namespace

double end_loss_of(const GradeConstants& grade, const Design& design) {
  const double least = std::max(grade.from, design.medium_from);
  return std::max(grade.density * least - half_area(least), 0.0);
}

LaneConstants find_lane_constants(const Design& design, const ColumnConstants& columns,
                                  const std::vector<double>& edges, double margin) {
  LaneConstants found;
  for (std::size_t i = 0; i + 1 < edges.size(); ++i)
    found.grades.push_back(find_grade(design, columns, edges, i, margin));
  if (!design.lanes.empty()) found.cases = Chains(design, found.grades).cases();
  return found;
}

}  // namespace packhunt
