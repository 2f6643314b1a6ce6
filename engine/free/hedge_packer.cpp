#include "engine/free/hedge_packer.hpp"

#include "engine/input_error.hpp"
#include "engine/number_text.hpp"

namespace packhunt {
namespace {

/// Holes are measured in so many steps to the short side. A step is under 0.2% of any failing area.
constexpr int kHoleSteps = 1999;
constexpr int kLargestHole = kHoleSteps / 2;

void check_option(const char* name, double value, double least, double most) {
  if (value >= least && value <= most) return;
  throw InputError(std::string("option ") + name + "=" + to_text(value) +
                   " is past the limit: it runs from " + to_text(least) + " to " + to_text(most));
}

Preference capsule_of(const Container& container, const HedgeOptions& options) {
  check_option("from", options.from, 0, 1);
  check_option("to", options.to, 0, 1);
  check_option("taper", options.taper, -0.5, 0.5);
  check_option("wide", options.wide, 0.001, 1);
  check_option("medium", options.medium, 0.001, 1);
  check_option("give", options.give, 0, 0.5);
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
      hole_(kLargestHole) {}

std::optional<Point> HedgePacker::place(double radius) {
  container_.check_radius(radius);
  const double side = container_.short_side();
  const bool looks_ahead = looks_ahead_ || radius > options_.wide * side;
  const auto centre = looks_ahead && radius > options_.medium * side ? leave_largest_hole(radius)
                                                                     : space_.best(radius);
  if (!centre) return std::nullopt;
  space_.add({centre->x, centre->y, radius});
  looks_ahead_ = looks_ahead;
  return centre;
}

std::optional<Point> HedgePacker::leave_largest_hole(double radius) {
  choices_ = space_.contacts(radius);
  if (choices_.empty()) return std::nullopt;
  std::sort(choices_.begin(), choices_.end(), [&](Point a, Point b) {
    return std::tuple(preference_.cost(a), a.x, a.y) < std::tuple(preference_.cost(b), b.x, b.y);
  });
  choices_.erase(std::unique(choices_.begin(), choices_.end()), choices_.end());

  // Most circles can spare the largest hole, so the search starts there and takes growing strides.
  int lost = hole_ + 1;
  for (int stride = 1; hole_ > 0 && !best_that_leaves(hole_, radius); stride *= 8) {
    lost = hole_;
    hole_ = std::max(hole_ - stride, 0);
  }
  while (lost - hole_ > 1) {
    const int middle = (hole_ + lost) / 2;
    (best_that_leaves(middle, radius) ? hole_ : lost) = middle;
  }
  const int enough = hole_ - static_cast<int>(options_.give * kHoleSteps);
  return enough > 0 ? best_that_leaves(enough, radius).value_or(choices_.front())
                    : choices_.front();
}

// The farthest place for the hole from any point is a corner of the region where it may lie.
std::optional<Point> HedgePacker::best_that_leaves(int hole, double radius) {
  const double hole_radius = container_.short_side() * hole / kHoleSteps;
  if (hole_radius < container_.min_radius()) return std::nullopt;
  const std::vector<Point>& holes = space_.contacts(hole_radius);
  const double apart = radius + hole_radius;
  for (const Point p : choices_) {
    const auto is_spared = [&](Point q) {
      return (p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y) >= apart * apart;
    };
    if (std::any_of(holes.begin(), holes.end(), is_spared)) return p;
  }
  return std::nullopt;
}

void HedgePacker::reset() {
  space_.clear();
  looks_ahead_ = false;
  hole_ = kLargestHole;
}

bool HedgePacker::would_place(double radius) const {
  container_.check_radius(radius);
  return space_.has_room(radius);
}

Hints HedgePacker::hints() const {
  const double side = container_.short_side();
  return {{std::max(options_.wide, options_.medium) * side,
           std::min(options_.wide, options_.medium) * side}};
}

}  // namespace packhunt
