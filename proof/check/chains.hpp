#pragma once

#include "proof/check/argument.hpp"
#include "proof/check/large.hpp"

namespace packhunt::check {

/// The lanes of a square, one after another. Areas are in squares of the lane width.
class Chains {
 public:
  Chains(const Model& model, const std::vector<LaneBounds>& grades)
      : model_(model), grades_(grades) {
    for (std::size_t k = 0; k < model.lanes.size(); ++k) {
      std::vector<Rational> after;
      for (std::size_t i = 0; i < passed_[k].size(); ++i) {
        for (std::size_t j = i; j < grades.size(); ++j) {
          const Rational area = filled(k, i, length(k)) - grades[i].refusal_losses[j - i];
          if (j == after.size()) after.push_back(area);
          after[j] = std::min(after[j], area);
        }
      }
      passed_.push_back(after);
    }
  }

  /// Inequality "lanes", for each case.
  void check(const std::vector<Rational>& cases) const {
    require(cases.size() == model_.lanes.size() + 1,
            "a case is missing or spare: /cases has one more number than there are lanes");
    require(cases[0] == 0, "lanes, case 0 fails");
    for (std::size_t k = 0; k < model_.lanes.size(); ++k) {
      for (std::size_t i = 0; i < passed_[k].size(); ++i) {
        require(at_conflict(k, i) * model_.width * model_.width >= cases[k + 1],
                "lanes, case " + std::to_string(k + 1) + " fails at grade " + std::to_string(i));
      }
    }
  }

  /// Inequality "entered": whether the first `k` lanes and the next, which these circles enter,
  /// account for more than `missing` of the square.
  bool entered_exceeds(std::size_t k, std::span<const LargeCircle> circles,
                       const Rational& missing) const {
    const auto range = [&](const Rational& radius) {
      return meeting_range(circles, model_.lanes[k], model_.width, radius);
    };
    const Rational medium = range(fraction(1, 2)).low;
    const Rational small = length(k) - range(model_.medium_from).high;
    const Rational tiny = range(model_.small_from).low;
    const Rational needed = missing / (model_.width * model_.width);
    for (std::size_t i = 0; i < passed_[k].size(); ++i) {
      const LaneBounds& lane = grades_[i];
      if (at_conflict(k, i) <= needed || filled(k, i, medium) - lane.medium_loss <= needed)
        return false;
      if (lane.small_loss && before(k, i) + lane.density * small - *lane.small_loss <= needed)
        return false;
      if (lane.has_tiny && filled(k, i, tiny) <= needed) return false;
    }
    return true;
  }

 private:
  Rational length(std::size_t k) const { return model_.lanes[k].length / model_.width; }

  /// The first `k` lanes, less what rounding may cost the next.
  Rational before(std::size_t k, std::size_t i) const {
    return passed_[k][i] - model_.tolerance.lane * (length(k) + 1);
  }

  /// The first `k` lanes, and so much of the next at the density of grade `i`, less its overhead.
  Rational filled(std::size_t k, std::size_t i, const Rational& part) const {
    const Rational area = before(k, i) + grades_[i].density * part;
    return model_.lanes_close || k == 0 ? area - grades_[i].overhead : area;
  }

  Rational at_conflict(std::size_t k, std::size_t i) const {
    return filled(k, i, length(k)) - grades_[i].conflict_loss;
  }

  const Model& model_;
  const std::vector<LaneBounds>& grades_;
  /// passed_[k][j] is T(k, j): the least area of the first k lanes, if they pass on grade j.
  std::vector<std::vector<Rational>> passed_{{0}};
};

}  // namespace packhunt::check
