#include "proof/prover/prover.hpp"

#include <fmt/core.h>

#include <set>

#include "engine/input_error.hpp"
#include "fuzz/cases/json.hpp"
#include "fuzz/system/parallel.hpp"
#include "proof/check/check.hpp"
#include "proof/prover/estimate.hpp"
#include "proof/prover/lane_search.hpp"
#include "proof/prover/large_search.hpp"

namespace packhunt {
namespace {

// The checker's work grows as an inequality tightens, so each attempt leaves twice the room of the
// one before. A certificate gets most of the checker's limit.
constexpr double kLeastRoom = 5e-5;
constexpr std::size_t kAttempts = 13;
constexpr double kWork = 0.9 * check::kMostWork;

/// In lane widths. An area in the square feels about a twelfth of it.
constexpr double kLaneMargin = 4e-4;
/// The checker's work on refusals grows as the square of this.
constexpr std::size_t kMostGrades = 32;
/// Two chains may be about as bad, and then a split pays only after the next one.
constexpr std::size_t kMostIdleRounds = 3;
/// Grade edges are multiples of its inverse, apart from the classes' own.
constexpr double kEdgesToAWidth = 500;

/// The limits within which a bound is to hold in doubles. The radius is a share of the short side.
/// They cost the shipped bounds under 1e-4, which grows as the root of the aspect ratio.
constexpr double kMostAspect = 16;
constexpr double kLeastInDoubles = 1e-7;

/// ζ, rounded up.
double rounding_loss_of(const Design& design, double least) {
  const double error = std::ldexp(32 * kMostAspect, -48);
  const double least_small =
      design.small_from > 0 ? std::min(design.small_from, 1.0 / 16) : 1.0 / 16;
  return round_up(error / least + std::sqrt(error / design.width) / least_small + 1e-9);
}

/// Rounded to nine digits, towards `direction`, unless it has no more.
double shorten(double value, double direction) {
  const auto nine_digits = [](double x) { return std::stod(fmt::format("{:.9g}", x)); };
  const double nearest = nine_digits(value);
  const bool is_only_noise = std::abs(nearest - value) <= 1e-15 * value;
  return is_only_noise || (nearest - value) * direction > 0
             ? nearest
             : nine_digits(value * (1 + direction * 1e-8));
}

class Prover {
 public:
  Prover(const ProofGoal& goal, const ProofOptions& options)
      : goal_(goal),
        options_(options),
        design_(design_of(goal.packer)),
        side_(goal.container.short_side()) {
    min_radius_ = std::max(goal.min_radius.value_or(0), shorten(design_.min_radius * side_, 1));
    const double least = min_radius_ / side_ / design_.width;
    if (goal.container.long_side() < kMostAspect * side_ * (1 - 1e-15)) {
      least_in_doubles_ = std::max(min_radius_, shorten(kLeastInDoubles * side_, 1));
      design_.rounding_loss = rounding_loss_of(design_, *least_in_doubles_ / side_);
    }
    if (least >= 0.5)
      throw InputError(fmt::format("--min-radius must be under {:.6g}, half the width of a lane",
                                   side_ * design_.width / 2));
    // Grades are open below, and rounding may take a radius down by this share.
    const double classed =
        least * (1 - (least_in_doubles_ ? 2e-12 * side_ / *least_in_doubles_ : 1e-12));
    double first = classed <= design_.small_from ? 0 : round_down(classed);
    for (const double edge : {design_.small_from, design_.medium_from}) {
      if (edge < classed) {
        first = std::max(first, edge);
      } else {
        edges_.insert(edge);
      }
    }
    edges_.insert({first, 0.5});
  }

  std::optional<Proof> run() {
    if (*edges_.begin() < design_.small_from) {
      options_.progress("fitting the columns of tiny circles");
      columns_ = find_column_constants(design_, kLaneMargin);
    }
    refine_grades();

    for (std::size_t first = 0; first < kAttempts; first += options_.jobs) {
      options_.progress(fmt::format("checking {:.6f}", share_at(first) * side_ * side_));
      const auto attempts = in_parallel(std::min(options_.jobs, kAttempts - first), options_.jobs,
                                        [&](std::size_t i) { return attempt(first + i); });
      for (const std::optional<Proof>& proof : attempts) {
        if (proof) return proof;
      }
    }
    return std::nullopt;
  }

 private:
  void fit_grades() {
    lanes_ = find_lane_constants(design_, columns_, {edges_.begin(), edges_.end()}, kLaneMargin);
    if (!design_.lanes.empty()) entries_ = large_search_.run(lanes_.grades);
  }

  /// Splits grades for as long as that pays, and keeps the fewest that give the best bound.
  void refine_grades() {
    std::set<double> best_edges;
    double best = -HUGE_VAL;
    std::size_t idle_rounds = 0;
    do {
      fit_grades();
      options_.progress(fmt::format("{} grades give about {:.6f}", lanes_.grades.size(),
                                    estimate() * side_ * side_));
      if (estimate() < best + kLeastRoom / 10) {
        ++idle_rounds;
        continue;
      }
      idle_rounds = 0;
      best = estimate();
      best_edges = edges_;
    } while (idle_rounds < kMostIdleRounds && split_grades());
    if (std::exchange(edges_, best_edges) != best_edges) fit_grades();
  }

  const Entry& worst_case() const {
    return *std::min_element(entries_.begin(), entries_.end(),
                             [](const Entry& a, const Entry& b) { return a.area() < b.area(); });
  }

  double strip_slope() const {
    return round_down(lanes_.grades[0].density - design_.rounding_loss);
  }

  double strip_offset() const {
    return round_up(lanes_.grades[0].overhead + lanes_.grades[0].conflict_loss +
                    design_.rounding_loss + 1e-7);
  }

  double estimate() const {
    if (!design_.lanes.empty()) return worst_case().area();
    const double line = strip_slope() * goal_.container.long_side() / side_ - strip_offset();
    return std::min(line, std::numbers::pi / 4);
  }

  double share_at(std::size_t attempt) const {
    const double room = design_.lanes.empty() ? 1e-9 : kLeastRoom;
    return round_down(estimate() - std::ldexp(room, static_cast<int>(attempt)));
  }

  /// Halves the grades on which the worst case rests. False if there are none to halve.
  bool split_grades() {
    if (design_.lanes.empty()) return false;
    for (const std::size_t i : worst_case().lanes.chain) {
      const GradeConstants& grade = lanes_.grades[i];
      const double middle =
          std::round((grade.from + grade.to) / 2 * kEdgesToAWidth) / kEdgesToAWidth;
      if (grade.from > 0 && middle > grade.from && middle < grade.to &&
          edges_.size() <= kMostGrades)
        edges_.insert(middle);
    }
    return edges_.size() > lanes_.grades.size() + 1;
  }

  Json certificate(double bound) const {
    Json json{{"format", 2},
              {"packer", design_.packer},
              {"container", {goal_.container.width(), goal_.container.height()}}};
    if (min_radius_ > 0) json["min_radius"] = min_radius_;
    json["bound"] = bound;
    if (least_in_doubles_)
      json["doubles"] = {{"max_aspect", kMostAspect}, {"min_radius", *least_in_doubles_}};
    if (design_.lanes.empty())
      json["line"] = {{"slope", strip_slope()}, {"offset", strip_offset()}};
    for (const LaneCase& lanes : lanes_.cases) json["cases"].push_back(lanes.area);
    for (const ColumnDensities& column : columns_.classes)
      json["columns"].push_back({{"density", column.along}, {"full_density", column.full}});
    for (const GradeConstants& grade : lanes_.grades) {
      Json entry{{"from", grade.from},
                 {"to", grade.to},
                 {"density", grade.density},
                 {"small_loss", grade.small_loss}};
      for (const double loss : grade.refusal_losses) entry["refusal_losses"].push_back(loss);
      json["grades"].push_back(entry);
    }
    return json;
  }

  std::optional<Proof> attempt(std::size_t index) const {
    if (share_at(index) <= 0) return std::nullopt;
    const double bound = shorten(share_at(index) * side_ * side_, -1);
    Proof proof{json_text(certificate(bound)), bound, {}, min_radius_, least_in_doubles_};
    try {
      check::verify(check::read_certificate(proof.certificate), kWork);
    } catch (const check::NotShown&) {
      return std::nullopt;
    } catch (const check::Unreadable&) {
      // A constant is negative: the design wastes more than it fills.
      return std::nullopt;
    }
    for (std::size_t k = 0; k < lanes_.cases.size(); ++k)
      proof.cases.push_back({k, entries_[k].lanes.area, entries_[k].large_area});
    return proof;
  }

  const ProofGoal& goal_;
  const ProofOptions& options_;
  Design design_;
  double side_;
  double min_radius_ = 0;
  std::optional<double> least_in_doubles_;  ///< Not set in a container that is too long.
  std::set<double> edges_;
  ColumnConstants columns_;
  LargeSearch large_search_{design_};
  std::vector<Entry> entries_;
  LaneConstants lanes_;
};

}  // namespace

std::optional<Proof> prove(const ProofGoal& goal, const ProofOptions& options) {
  return Prover(goal, options).run();
}

}  // namespace packhunt
