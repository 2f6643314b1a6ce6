#include "proof/check/chains.hpp"

namespace packhunt::check {
namespace {

/// Seven are enough from w = 0.25 on. The cost of a box grows as the square of this.
constexpr std::size_t kMostLarge = 12;

}  // namespace

void check_square(const Model& model, const std::vector<LaneBounds>& grades,
                  const std::vector<Rational>& cases, const Rational& bound, Bisection& bisection,
                  bool credits_entered_lanes) {
  const Chains chains(model, grades);
  chains.check(cases);
  require(cases.back() > bound, "no large circle: the last case is not above the bound");
  const Rational width = 1 - model.width;
  const Interval large{model.width / 2, width / 2};
  require(2 * half_disc(large.high).low > bound, "too wide: one circle is not above the bound");

  // Whether, in each case that the last circle may bring about, the area exceeds the bound.
  const auto suffice = [&](const Box& radii) {
    Rational squares = 0;
    for (const Interval& r : radii) squares += r.low * r.low;
    const Rational missing = bound - pi().low * squares;
    if (missing < 0) return true;
    const Rational tip = greatest_centres(radii, model).back() + radii.back().high;
    if (tip > 1) return false;
    const Rational diameter = 2 * radii.back().high;
    const Interval across =
        radii.size() % 2 == 1 ? Interval(0, diameter) : Interval(width - diameter, width);
    for (std::size_t k = 0; k < model.lanes.size(); ++k) {
      if (!may_enter(model.lanes[k], tip, across) || cases[k] > missing) continue;
      if (!credits_entered_lanes) return false;
      bisection.spend("large", kPairCost * static_cast<double>(radii.size()) +
                                   2 * static_cast<double>(grades.size()));
      if (!chains.entered_exceeds(k, large_circles(radii, model), missing)) return false;
    }
    return true;
  };
  const Rational least_area = 2 * half_disc(large.low).low;
  for (Box radii{large}; least_area * radii.size() <= bound; radii.push_back(large)) {
    require(radii.size() <= kMostLarge, "large: there are too many circles to check");
    bisection.show("large", radii, static_cast<double>(radii.size() * radii.size()), suffice);
  }
}

}  // namespace packhunt::check
