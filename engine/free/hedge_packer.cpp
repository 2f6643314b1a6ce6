#include "engine/free/hedge_packer.hpp"

#include <cassert>

#include "engine/input_error.hpp"
#include "engine/number_text.hpp"

namespace packhunt {
namespace {

/// Most circles leave the hole as it was, and the others cost a few steps or very many.
constexpr int kStrideGrowth = 8;
/// Of choices closer than this share of the radius, only the best is tried. Along a wall of tiny
/// circles there would be thousands.
constexpr double kLeastChoiceDistance = 0.2;

Preference capsule_of(const Container& container, const HedgeOptions& options) {
  for (const HedgeOption& option : kHedgeOptions) {
    const double value = options.*option.value;
    if (value >= option.least && value <= option.most) continue;
    throw InputError("option " + std::string(option.key) + "=" + to_text(value) +
                     " is past the limit: it ranges from " + to_text(option.least) + " to " +
                     to_text(option.most));
  }
  const auto diagonal = [&](double share) {
    return Point{share * container.width(), share * container.height()};
  };
  return {diagonal(options.from), Taper(diagonal(options.to - options.from), options.taper)};
}

}  // namespace

HedgePacker::HedgePacker(const Container& container, const HedgeOptions& options)
    : container_(container),
      options_(options),
      preference_(capsule_of(container, options)),
      space_(container, preference_),
      endings_{{{container, 1}, {container, 2}, {container, 3}}},
      hole_(kLargestHole) {}

std::optional<Point> HedgePacker::place(double radius) {
  container_.check_radius(radius);
  const auto centre = looks_ahead(radius) ? look_ahead(radius) : space_.best(radius);
  if (!centre) return std::nullopt;
  space_.add({centre->x, centre->y, radius});
  area_ += circle_area(radius);
  return centre;
}

std::optional<Point> HedgePacker::look_ahead(double radius) {
  rank_choices(radius);
  if (choices_.empty()) return std::nullopt;
  const double missing =
      std::max(options_.aim * container_.area() - area_ - circle_area(radius), 0.0);
  const double needed =
      std::sqrt(missing / std::numbers::pi) / container_.short_side() * kHoleSteps;
  hole_ = static_cast<int>(std::min<double>(hole_, needed));

  int lost = hole_ + 1;
  for (int stride = 1; !first_that_leaves(hole_, radius); stride *= kStrideGrowth) {
    lost = hole_;
    hole_ = std::max(hole_ - stride, 0);
  }
  while (lost - hole_ > 1) {
    const int middle = (hole_ + lost) / 2;
    (first_that_leaves(middle, radius) ? hole_ : lost) = middle;
  }
  return first_that_leaves(hole_, radius);
}

void HedgePacker::rank_choices(double radius) {
  ranked_.clear();
  for (const Point p : space_.contacts(radius)) {
    const double looseness = space_.third_gap({p.x, p.y, radius}, radius);
    ranked_.emplace_back(preference_.cost(p) + options_.snug * looseness, p.x, p.y);
  }
  std::sort(ranked_.begin(), ranked_.end());
  choices_.clear();
  for (const auto& [cost, x, y] : ranked_) choices_.push_back({x, y});
  thin_out(choices_, kLeastChoiceDistance * radius);
}

std::optional<Point> HedgePacker::first_that_leaves(int hole, double radius) {
  assert(hole >= 0 && hole <= kLargestHole && !choices_.empty());
  const double wide = container_.short_side() * hole / kHoleSteps;
  const std::array radii{wide, wide / std::numbers::sqrt2, wide * options_.third};
  if (wide * std::min(options_.third, 0.5) < container_.min_radius()) return choices_.front();
  // An ending is surveyed only once a choice has spared those before it.
  std::size_t surveyed = 0;
  for (const Point p : choices_) {
    std::size_t spared = 0;
    for (Ending& ending : endings_) {
      if (spared == surveyed) {
        ending.survey(space_, radii.at(surveyed++));
        if (!ending.fits(std::nullopt)) return std::nullopt;
      }
      if (!ending.fits(Circle{p.x, p.y, radius})) break;
      ++spared;
    }
    if (spared == endings_.size()) return p;
  }
  return std::nullopt;
}

void HedgePacker::reset() {
  space_.clear();
  area_ = 0;
  hole_ = kLargestHole;
}

bool HedgePacker::would_place(double radius) const {
  container_.check_radius(radius);
  return space_.has_room(radius);
}

}  // namespace packhunt
