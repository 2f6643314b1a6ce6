#include "proof/prover/lane_search.hpp"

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

  const double medium_end = std::max(d * medium.low - half_area(medium.low), 0.0);
  const double small_end = std::max(d * small.low / 2 - half_area(small.low), 0.0);
  const auto before_small = [&](double a, double r) {
    const double behind = d * unit_step(2 * a, 2 * r) / 4 + small_end - half_area(a);
    return small_end + d * r + half_area(r) + std::max(d * r / 2, behind);
  };
  const auto after_small = [&](double a, double r) {
    return before_small(a, r) - 2 * half_area(r);
  };
  const auto before_medium = [&](double a, double r) {
    return std::max(2 * d * r, medium_end + d * (unit_step(a, r) + r) - half_area(a));
  };
  if (has_small) grade.small_loss = round_up(greatest(small, small, after_small) + margin);
  grade.conflict_loss = 2 * medium_end + grade.small_loss;

  for (std::size_t j = index; !design.lanes.empty() && j + 1 < edges.size(); ++j) {
    const Range refused{edges[j], edges[j + 1]};
    double loss = grade.small_loss;
    if (refused.low < design.small_from) {
      loss += design.lanes_close ? 2 * half_area(refused.high) : 2 * d * refused.high;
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

/// Shortest paths through the lanes, on which the grade never falls.
std::vector<LaneCase> find_cases(const Design& design, const std::vector<GradeConstants>& grades) {
  const auto keep_less = [](LaneCase& best, double area, const LaneCase& before,
                            std::size_t grade) {
    if (area >= best.area) return;
    best = {area, before.chain};
    best.chain.push_back(grade);
  };
  std::vector<LaneCase> cases(1);
  std::vector<LaneCase> passing_on(1);
  for (const Design::Lane& lane : design.lanes) {
    const bool pays_overhead = design.lanes_close || cases.size() == 1;
    LaneCase ending{HUGE_VAL};
    std::vector<LaneCase> next(grades.size(), ending);
    for (std::size_t i = 0; i < passing_on.size(); ++i) {
      const GradeConstants& grade = grades[i];
      const double full = passing_on[i].area + grade.density * lane.length / design.width -
                          (pays_overhead ? grade.overhead : 0);
      keep_less(ending, full - grade.conflict_loss, passing_on[i], i);
      for (std::size_t j = i; j < grades.size(); ++j)
        keep_less(next[j], full - grade.refusal_losses[j - i], passing_on[i], i);
    }
    // The checker's π and this arithmetic differ by less than this.
    constexpr double kRounding = 1e-7;
    ending.area = round_down(ending.area * design.width * design.width - kRounding);
    cases.push_back(ending);
    passing_on = next;
  }
  return cases;
}

}  // namespace

LaneConstants find_lane_constants(const Design& design, const ColumnConstants& columns,
                                  const std::vector<double>& edges, double margin) {
  LaneConstants found;
  for (std::size_t i = 0; i + 1 < edges.size(); ++i)
    found.grades.push_back(find_grade(design, columns, edges, i, margin));
  if (!design.lanes.empty()) found.cases = find_cases(design, found.grades);
  return found;
}

}  // namespace packhunt
