#include "proof/check/argument.hpp"

namespace packhunt::check {
namespace {

/// Seven are enough from w = 0.25 on. The cost of a box grows as the square of this.
constexpr std::size_t kMostLarge = 12;

/// Inequality "lanes", for each case.
void check_cases(const Model& model, const std::vector<LaneBounds>& grades,
                 const std::vector<Rational>& cases) {
  require(cases.size() == model.lanes.size() + 1,
          "a case is missing or spare: /cases has one more number than there are lanes");
  require(cases[0] == 0, "lanes, case 0 fails");
  // before[i]: the least area of the lanes so far, if the last of them passes on grade i.
  std::vector<Rational> before{0};
  for (std::size_t k = 0; k < model.lanes.size(); ++k) {
    std::vector<Rational> after;
    for (std::size_t i = 0; i < before.size(); ++i) {
      const LaneBounds& lane = grades[i];
      Rational full = before[i] + lane.density * model.lanes[k].length / model.width;
      if (model.lanes_close || k == 0) full -= lane.overhead;
      require((full - lane.conflict_loss) * model.width * model.width >= cases[k + 1],
              "lanes, case " + std::to_string(k + 1) + " fails at grade " + std::to_string(i));
      for (std::size_t j = i; j < grades.size(); ++j) {
        const Rational area = full - lane.refusal_losses[j - i];
        if (j == after.size()) after.push_back(area);
        after[j] = std::min(after[j], area);
      }
    }
    before = after;
  }
}

/// How far along L0 the last circle may reach. It grows with every radius.
Rational front(const Box& radii, const Rational& width) {
  std::vector<Rational> centres;
  for (std::size_t i = 0; i < radii.size(); ++i) {
    const Rational& r = radii[i].high;
    Rational x = r;
    for (std::size_t j = 0; j < i; ++j) {
      const Rational& other = radii[j].high;
      const Rational squared =
          (i - j) % 2 == 0 ? Rational(4 * r * other) : width * (2 * (r + other) - width);
      if (squared > 0) x = std::max<Rational>(x, centres[j] + root_above(squared));
    }
    centres.push_back(x);
  }
  return centres.back() + radii.back().high;
}

/// Whether, in each case that the last circle may bring about, the area exceeds the bound.
bool large_circles_suffice(const Box& radii, const Model& model, const std::vector<Rational>& cases,
                           const Rational& bound) {
  Rational squares = 0;
  for (const Interval& r : radii) squares += r.low * r.low;
  const Rational missing = bound - pi().low * squares;
  if (missing < 0) return true;
  const Rational width = 1 - model.width;
  const Rational reach = front(radii, width);
  if (reach > 1) return false;
  const Rational diameter = 2 * radii.back().high;
  const Interval across =
      radii.size() % 2 == 1 ? Interval(0, diameter) : Interval(width - diameter, width);
  for (std::size_t k = 0; k < model.lanes.size(); ++k) {
    const SquareLane& lane = model.lanes[k];
    const bool may_enter = reach > lane.near && across.high > lane.low && across.low < lane.high;
    if (may_enter && cases[k] <= missing) return false;
  }
  return true;
}

}  // namespace

void check_square(const Model& model, const std::vector<LaneBounds>& grades,
                  const std::vector<Rational>& cases, const Rational& bound, Bisection& bisection) {
  check_cases(model, grades, cases);
  require(cases.back() > bound, "no large circle: the last case is not above the bound");
  const Interval large{model.width / 2, (1 - model.width) / 2};
  require(2 * half_disc(large.high).low > bound, "too wide: one circle is not above the bound");
  const Rational least_area = 2 * half_disc(large.low).low;
  for (Box radii{large}; least_area * radii.size() <= bound; radii.push_back(large)) {
    require(radii.size() <= kMostLarge, "large: there are too many circles to check");
    bisection.show("large", radii, static_cast<double>(radii.size() * radii.size()),
                   [&](const Box& r) { return large_circles_suffice(r, model, cases, bound); });
  }
}

}  // namespace packhunt::check
