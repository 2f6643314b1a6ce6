#include "engine/free/free_space.hpp"

#include <limits>

namespace packhunt {
namespace {

constexpr double kNoCeiling = std::numeric_limits<double>::infinity();
/// Up to this many circles, a search is cheaper than the work that would spare it.
constexpr std::size_t kFewCircles = 48;

}  // namespace

FreeSpace::FreeSpace(const Container& container, const Preference& preference)
    : container_(container), preference_(preference), contacts_(container), tree_(container) {}

// Passes free contacts that are `wanted` to `take` until it returns true. It may lower `ceiling`.
template <class Wanted, class Take>
void FreeSpace::search(double r, const double& ceiling, Wanted wanted, Take take) const {
  if (2 * r > container_.short_side()) return;
  for (const double y : {r, contacts_.last(container_.height(), r)}) {
    for (const double x : {r, contacts_.last(container_.width(), r)}) {
      if (!wanted(Point{x, y})) continue;
      tree_.gather({x, y, r + 32 * contacts_.pad()}, near_);
      // Only the padded corner is sure to see all its neighbours, so an exact one must be close.
      const auto centre = contacts_.settle({x, y}, r, near_, blocker_);
      const bool close =
          centre && std::abs(centre->x - x) + std::abs(centre->y - y) < 16 * contacts_.pad();
      if (close && take(*centre)) return;
    }
  }
  // An exact fit needs no pads, so it may be a little larger than a padded misfit.
  anchors_.visit(contacts_.is_on_grid(r) ? r - 16 * contacts_.pad() : r, [&](Anchor& anchor) {
    if (anchor.key - r > ceiling + 4 * contacts_.pad()) return true;
    if (!gather_around(anchor, r)) return false;
    bool touched = false;
    const bool done = contacts_.around(anchor.circle, r, near_, [&](Point contact) {
      if (touched && !wanted(contact)) return false;
      const auto centre = contacts_.settle(contact, r, near_, blocker_);
      touched = touched || centre.has_value();
      return centre && wanted(*centre) && take(*centre);
    });
    if (touched) {
      anchor.fitted = std::max(anchor.fitted, r);
    } else {
      tighten(anchor, contacts_.is_on_grid(r) ? r - 16 * contacts_.pad() : r);
    }
    return done;
  });
}

// A circle much larger than the anchor has many neighbours, so smaller ones try first.
bool FreeSpace::gather_around(Anchor& anchor, double r) const {
  const Circle& c = anchor.circle;
  const auto gather = [&](double radius) {
    // The margin covers a move onto the grid.
    const double margin = contacts_.is_on_grid(radius) ? 0x1p27 : 8;
    tree_.gather({c.x, c.y, c.r + 2 * radius + margin * contacts_.pad()}, near_);
  };
  double trial = 2 * std::max(c.r, anchor.fitted);
  while (count_ > kFewCircles && 2 * trial < r) {
    gather(trial);
    if (!can_touch(c, trial)) {
      tighten(anchor, trial);
      return false;
    }
    anchor.fitted = trial;
    trial *= 2;
  }
  gather(r);
  return true;
}

bool FreeSpace::can_touch(const Circle& anchor, double r) const {
  return contacts_.around(anchor, r, near_, [&](Point contact) {
    return contacts_.settle(contact, r, near_, blocker_).has_value();
  });
}

// Bisection keeps a slowly descending sequence from trying every anchor for every circle.
void FreeSpace::tighten(Anchor& anchor, double too_big) const {
  if (anchor.fitted >= too_big) anchor.fitted = 0;
  for (int step = 0; step < 4 && count_ > kFewCircles; ++step) {
    const double middle = (anchor.fitted + too_big) / 2;
    (can_touch(anchor.circle, middle) ? anchor.fitted : too_big) = middle;
  }
  anchor.too_big = std::min(anchor.too_big, too_big);
}

std::optional<Point> FreeSpace::best(double r) const {
  const double tie = std::min(256 * contacts_.pad(), r / 1024);
  std::optional<Point> best;
  double ceiling = kNoCeiling;
  const auto wanted = [&](Point p) {
    const double cost = preference_.cost(p);
    return cost <= ceiling && (cost < ceiling - 2 * tie || !best || p.x < best->x);
  };
  search(r, ceiling, wanted, [&](Point p) {
    best = p;
    ceiling = preference_.cost(p) + tie;
    return false;
  });
  return best;
}

bool FreeSpace::has_room(double r) const {
  bool found = false;
  search(
      r, kNoCeiling, [](Point) { return true; }, [&](Point) { return found = true; });
  return found;
}

void FreeSpace::add(const Circle& circle) {
  tree_.add(circle);
  anchors_.add({circle, preference_.cost({circle.x, circle.y}) - circle.r, kNoCeiling});
  ++count_;
}

void FreeSpace::clear() {
  tree_.clear();
  anchors_.clear();
  count_ = 0;
}

}  // namespace packhunt
