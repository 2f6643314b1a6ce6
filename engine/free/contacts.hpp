#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "engine/rounding.hpp"

namespace packhunt {

/// An anchor's nearest neighbours block nearly every contact, so they are best tested first. There
/// must be more than the 16 that it picks. Ties follow this order, so that number cannot change.
inline void put_nearest_first(const Circle& anchor, std::vector<Circle>& near) {
  constexpr std::ptrdiff_t kNearest = 16;
  assert(std::ssize(near) > kNearest);
  const auto distance = [&](const Circle& o) {
    return std::abs(o.x - anchor.x) + std::abs(o.y - anchor.y) - o.r;
  };
  std::nth_element(near.begin(), near.begin() + kNearest, near.end(),
                   [&](const Circle& a, const Circle& b) { return distance(a) < distance(b); });
}

/// The free positions at which a new circle touches two things. Every free region has some.
class Contacts {
 public:
  /// A free centre is moved onto the grid only from within so many pads. It is a margin over the
  /// two pads along each axis by which a padded corner stands off the exact one.
  static constexpr double kSnapPads = 16;

  explicit Contacts(const Container& container)
      : container_(container), rounding_(Rounding::with_exact_fits(container)) {}

  double pad() const { return rounding_.pad(); }
  bool is_on_grid(double r) const { return rounding_.on_grid(r); }

  /// The greatest x or y of a centre, with a pad to the far wall where there is room for one.
  double last(double side, double r) const { return std::max(r, side - r - 2 * pad()); }

  /// Offers each centre that touches `anchor` and a wall or a neighbour, free or not, until
  /// `visit` returns true.
  template <class Visit>
  bool around(const Circle& anchor, double r, const std::vector<Circle>& near, Visit visit) const {
    const double reach = anchor.r + r + pad();
    for (const double y : {r, last(container_.height(), r)}) {
      const double chord_squared = Rounding::half_chord_squared(reach, y - anchor.y);
      if (chord_squared < 0) continue;
      const double chord = std::sqrt(chord_squared);
      if (visit(Point{anchor.x - chord, y}) || visit(Point{anchor.x + chord, y})) return true;
    }
    for (const double x : {r, last(container_.width(), r)}) {
      const double chord_squared = Rounding::half_chord_squared(reach, x - anchor.x);
      if (chord_squared < 0) continue;
      const double chord = std::sqrt(chord_squared);
      if (visit(Point{x, anchor.y - chord}) || visit(Point{x, anchor.y + chord})) return true;
    }
    for (const Circle& other : near) {
      if (other == anchor) continue;
      // Working from the smaller circle keeps both contacts within a few ulps.
      if (anchor.r <= other.r ? between(anchor, other, r, visit)
                              : between(other, anchor, r, visit)) {
        return true;
      }
    }
    return false;
  }

  /// The centre if it is free, or its place on the grid where that makes an exact fit.
  /// `blocker` remembers which neighbour to try first.
  std::optional<Point> settle(Point centre, double r, const std::vector<Circle>& near,
                              std::size_t& blocker) const {
    const bool free = is_free({centre.x, centre.y, r}, near, blocker);
    if (rounding_.on_grid(r)) [[unlikely]] {
      const Point snapped = to_grid(centre);
      if ((!free || are_close(snapped, centre)) &&
          is_free({snapped.x, snapped.y, r}, near, blocker))
        return snapped;
    }
    return free ? std::optional(centre) : std::nullopt;
  }

  /// Where settle() would move this centre if it is free.
  Point snapped_if_close(Point centre, double r) const {
    const Point snapped = to_grid(centre);
    return rounding_.on_grid(r) && are_close(snapped, centre) ? snapped : centre;
  }

  /// Whether a free centre may be moved from the one to the other.
  bool are_close(Point a, Point b) const {
    return std::abs(a.x - b.x) + std::abs(a.y - b.y) < kSnapPads * pad();
  }

 private:
  Point to_grid(Point p) const { return {rounding_.to_grid(p.x), rounding_.to_grid(p.y)}; }

  template <class Visit>
  bool between(const Circle& a, const Circle& b, double r, Visit& visit) const {
    const double dx = b.x - a.x;
    const double dy = b.y - a.y;
    const double reach_a = a.r + r + pad();
    const double reach_b = b.r + r + pad();
    const double distance_squared = dx * dx + dy * dy;
    if (distance_squared > (reach_a + reach_b) * (reach_a + reach_b)) return false;
    // Both as shares of the distance between the two centres.
    const double along = 0.5 + (reach_a - reach_b) * (reach_a + reach_b) / (2 * distance_squared);
    const double across_squared = reach_a * reach_a / distance_squared - along * along;
    if (across_squared < 0) return false;
    const double across = std::sqrt(across_squared);
    return visit(Point{a.x + (along * dx - across * dy), a.y + (along * dy + across * dx)}) ||
           visit(Point{a.x + (along * dx + across * dy), a.y + (along * dy - across * dx)});
  }

  bool is_between_walls(double at, double r, double side) const {
    if (at < r || 2 * r > side) return false;
    // A centre a hair off the near wall could print on the wrong side of it.
    if (at == r) return true;
    if (rounding_.on_grid(at) && rounding_.on_grid(r)) return at + r <= side;
    return at >= r + pad() / 4 && at + r + pad() <= side;
  }

  bool is_free(const Circle& circle, const std::vector<Circle>& near, std::size_t& blocker) const {
    if (blocker < near.size() && rounding_.meets(circle, near[blocker])) return false;
    if (!is_between_walls(circle.x, circle.r, container_.width()) ||
        !is_between_walls(circle.y, circle.r, container_.height())) {
      return false;
    }
    for (std::size_t i = 0; i < near.size(); ++i) {
      if (rounding_.meets(circle, near[i])) {
        blocker = i;
        return false;
      }
    }
    return true;
  }

  Container container_;
  Rounding rounding_;
};

}  // namespace packhunt
