#include "proof/check/chains.hpp"

namespace packhunt::check {
namespace {

/// Eight are enough from w = 0.24 on.
constexpr std::size_t kMostLarge = 12;
/// Of one grade of "entered", in the time of a square root.
constexpr double kGradeCost = 3;

/// Inequality "large", by halving boxes of radii.
class LargeCheck {
 public:
  LargeCheck(const Model& model, const Chains& chains, const std::vector<Rational>& cases,
             const Rational& bound, Bisection& bisection, std::optional<double> entered_cost)
      : l0_(model, bisection),
        chains_(chains),
        bound_(bound),
        bisection_(bisection),
        entered_cost_(entered_cost) {
    const auto squares_for = [&](const Rational& area) {
      return Square{fixed_above(std::max<Rational>(bound - area, -1) / pi().low)} << kFixedBits;
    };
    for (const Rational& area : cases) enough_.push_back(squares_for(area));
  }

  void show(std::vector<FixedRange>& radii, std::size_t depth = 0) {
    if (holds(radii)) return;
    const auto is_narrower = [](const FixedRange& a, const FixedRange& b) {
      return a.high - a.low < b.high - b.low;
    };
    FixedRange& widest = *std::max_element(radii.begin(), radii.end(), is_narrower);
    const FixedRange whole = widest;
    // A failure shows sooner at a point. Trying one at every depth would double the work.
    if (whole.high - whole.low < 2 || depth % (2 * radii.size()) == 0)
      show_middle(radii, whole.high - whole.low < 2);
    widest.high = (whole.low + whole.high) / 2;
    show(radii, depth + 1);
    widest = {widest.high, whole.high};
    show(radii, depth + 1);
    widest = whole;
  }

 private:
  void show_middle(std::vector<FixedRange> radii, bool is_last) {
    for (FixedRange& r : radii) r.low = r.high = (r.low + r.high) / 2;
    if (!is_last && holds(radii)) return;
    std::string point;
    for (const FixedRange& r : radii) point += " " + std::to_string(rational_of(r.low).get_d());
    throw NotShown("large fails at the radii" + point);
  }

  bool holds(const std::vector<FixedRange>& radii) {
    bisection_.spend("large", kFixedRootCost * static_cast<double>(2 * radii.size()));
    Square squares = 0;
    for (const FixedRange& r : radii) squares += squared(r.low);
    if (squares > enough_[0]) return true;
    // A greater radius would pass the bound, even with the least of the others.
    clipped_ = radii;
    for (FixedRange& r : clipped_)
      r.high = std::min(r.high, fixed_root_above(squared(r.low) + enough_[0] - squares));
    return l0_.always(clipped_, [this, &squares](std::span<const LargeCircle> circles) {
      for (std::size_t k = 0; k + 1 < enough_.size(); ++k) {
        if (squares <= enough_[k] && l0_.may_enter(circles.back(), k) &&
            !entered_suffices(k, circles))
          return false;
      }
      return true;
    });
  }

  bool entered_suffices(std::size_t k, std::span<const LargeCircle> circles) {
    if (!entered_cost_) return false;
    bisection_.spend("large", *entered_cost_ + kPairCost * static_cast<double>(circles.size()));
    Rational missing = bound_;
    std::vector<LargeCircle> entering;
    for (const LargeCircle& circle : circles) {
      missing -= 2 * half_disc(rational_of(circle.radius.low)).low;
      if (l0_.may_enter(circle, k)) entering.push_back(l0_.grown(circle));
    }
    return chains_.entered_exceeds(k, entering, missing);
  }

  LargeLane l0_;
  const Chains& chains_;
  const Rational& bound_;
  Bisection& bisection_;
  std::optional<double> entered_cost_;  ///< Not set if an entered lane counts for nothing.
  /// With `cases[k]`, a greater sum of the squares of the radii exceeds the bound.
  std::vector<Square> enough_;
  std::vector<FixedRange> clipped_;
};

void check_cases(const Model& model, const std::vector<LaneBounds>& grades,
                 const std::vector<Rational>& cases, const Rational& bound, Bisection& bisection,
                 bool credits_entered_lanes) {
  const Chains chains(model, grades);
  chains.check(cases);
  require(cases.back() > bound, "no large circle: the last case is not above the bound");
  const Rational error = model.tolerance.length * model.width;
  const Interval large{model.width / 2 - error, (1 - model.width) / 2};
  require(2 * half_disc(Rational(large.high - error)).low > bound,
          "too wide: one circle is not above the bound");

  const double entered_cost = kGradeCost * static_cast<double>(grades.size());
  LargeCheck check(model, chains, cases, bound, bisection,
                   credits_entered_lanes ? std::optional(entered_cost) : std::nullopt);
  const FixedRange radius{fixed_below(large.low), fixed_above(large.high)};
  const Rational least_area = 2 * half_disc(large.low).low;
  for (std::vector radii{radius}; least_area * radii.size() <= bound; radii.push_back(radius)) {
    require(radii.size() <= kMostLarge, "large: there are too many circles to check");
    check.show(radii);
  }
}

}  // namespace

void check_square(const Model& model, const std::vector<LaneBounds>& grades,
                  const std::vector<Rational>& cases, const Rational& bound, Bisection& bisection) {
  check_cases(model, grades, cases, bound, bisection, false);
}

void check_square_with_entered(const Model& model, const std::vector<LaneBounds>& grades,
                               const std::vector<Rational>& cases, const Rational& bound,
                               Bisection& bisection) {
  check_cases(model, grades, cases, bound, bisection, true);
}

}  // namespace packhunt::check
