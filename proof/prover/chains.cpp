#include "proof/prover/chains.hpp"

namespace packhunt {
namespace {

/// The checker's π and this arithmetic differ by less than this.
constexpr double kRounding = 1e-7;

void keep_less(LaneCase& best, double area, const LaneCase& before, std::size_t grade) {
  if (area >= best.area) return;
  best = {area, before.chain};
  best.chain.push_back(grade);
}

}  // namespace

Chains::Chains(const Design& design, std::vector<GradeConstants> grades)
    : design_(design), grades_(std::move(grades)) {
  for (std::size_t lane = 0; lane < design.lanes.size(); ++lane) {
    LaneCase ending{HUGE_VAL};
    std::vector<LaneCase> next(grades_.size(), ending);
    for (std::size_t i = 0; i < passed_[lane].size(); ++i) {
      const double full = filled(lane, i, length(lane));
      keep_less(ending, full - grades_[i].conflict_loss, passed_[lane][i], i);
      for (std::size_t j = i; j < grades_.size(); ++j)
        keep_less(next[j], full - grades_[i].refusal_losses[j - i], passed_[lane][i], i);
    }
    ending.area = round_down(ending.area * design.width * design.width - kRounding);
    cases_.push_back(ending);
    passed_.push_back(next);
  }
}

double Chains::before(std::size_t lane, std::size_t grade) const {
  return passed_[lane][grade].area - design_.rounding_loss * (length(lane) + 1);
}

double Chains::filled(std::size_t lane, std::size_t grade, double part) const {
  const bool pays_overhead = design_.lanes_close || lane == 0;
  return before(lane, grade) + grades_[grade].density * part -
         (pays_overhead ? grades_[grade].overhead : 0);
}

/// In lane widths, the first and the last centre at which a circle of this radius meets a large
/// one.
Range Chains::meeting_range(std::size_t lane, std::span<const Circle> large, double radius) const {
  const double w = design_.width;
  const Design::Lane& place = design_.lanes[lane];
  Range range{length(lane), 0};
  for (const Circle& circle : large) {
    if (!place.is_entered_by(circle)) continue;
    const Point from_start{(circle.x - place.start.x) / w, (circle.y - place.start.y) / w};
    const double along = from_start.x * place.heading.x + from_start.y * place.heading.y;
    const double across = from_start.x * place.heading.y + from_start.y * place.heading.x;
    const double aside = std::max(std::abs(across) - (0.5 - radius), 0.0);
    const double squared = Rounding::half_chord_squared(circle.r / w + radius, aside);
    if (squared <= 0) continue;
    range = {std::min(range.low, along - std::sqrt(squared)),
             std::max(range.high, along + std::sqrt(squared))};
  }
  return range;
}

LaneCase Chains::entered(std::size_t lane, std::span<const Circle> large) const {
  const double to_medium = meeting_range(lane, large, 0.5).low;
  const double to_small = length(lane) - meeting_range(lane, large, design_.medium_from).high;
  const double to_tiny = meeting_range(lane, large, design_.small_from).low;
  LaneCase least{HUGE_VAL};
  for (std::size_t i = 0; i < passed_[lane].size(); ++i) {
    const GradeConstants& grade = grades_[i];
    const double d = grade.density;
    const double medium = std::max(grade.from, design_.medium_from);
    const double small = std::max(grade.from, design_.small_from);
    double area =
        std::min(filled(lane, i, length(lane)) - grade.conflict_loss,
                 filled(lane, i, to_medium) + half_area(medium) - end_loss_of(grade, design_));
    if (grade.from < design_.medium_from)
      area = std::min(area, before(lane, i) + d * (to_small + small) - grade.small_loss);
    if (grade.from < design_.small_from) area = std::min(area, filled(lane, i, to_tiny));
    keep_less(least, area, passed_[lane][i], i);
  }
  least.area *= design_.width * design_.width;
  return least;
}

}  // namespace packhunt
