#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <cstdint>

#include "engine/free/double_pair.hpp"
#include "engine/rounding.hpp"

namespace packhunt {

enum class Wall : std::uint8_t { Bottom, Top, Left, Right, None };
inline constexpr std::array kWalls{Wall::Bottom, Wall::Top, Wall::Left, Wall::Right};

/// A circle or a wall.
struct Obstacle {
  Circle circle{};
  Wall wall = Wall::None;
};

/// Where circles with radii in [low, high] touch a site and another obstacle, on one side of the
/// two. The part of it that is free is an edge of the additively weighted Voronoi diagram.
struct Bisector {
  Circle first;
  Circle second;  ///< No smaller than `first`, unless the other obstacle is a wall.
  double low;
  double high;
  Wall wall;
  std::int8_t
      side;  ///< 1 for anticlockwise from the other obstacle, seen from `first`, or else −1.
  bool rises = false;      ///< Wherever it is held, its cost grows at least as fast as the radius.
  std::uint32_t leaf = 0;  ///< Of the tree. What comes to block it most often lies there.

  bool is_empty() const { return low > high; }
  bool meets(double from, double to) const { return std::max(low, from) <= std::min(high, to); }
};

/// The geometry of bisectors in one container. It errs towards calling a position free.
class Bisectors {
 public:
  explicit Bisectors(const Container& container)
      : container_(container), pad_(Rounding(container).pad()) {}

  const Container& container() const { return container_; }
  /// An obstacle that reaches less far into a circle may leave it free, once it is rounded.
  double slack() const { return kSlackPads * pad_; }

  static Point outward(Wall wall) {
    constexpr std::array<Point, 4> kOutward{{{0, -1}, {0, 1}, {-1, 0}, {1, 0}}};
    return kOutward[static_cast<std::size_t>(wall)];
  }

  double distance(Wall wall, Point p) const {
    const std::array distances{p.y, container_.height() - p.y, p.x, container_.width() - p.x};
    return distances[static_cast<std::size_t>(wall)];
  }

  /// The centre for this radius, by the arithmetic of Contacts.
  [[gnu::always_inline]] Point at(const Bisector& bisector, double r) const {
    const auto [x, y] = centre(bisector, r);
    return {x, y};
  }

  /// By how much the unit direction points between the two obstacles from the position for `r`, as
  /// a sine. That opening only narrows as the radius grows.
  double pressing(const Bisector& bisector, Point p, double r, Point direction) const {
    const auto towards = [&](const Circle& c) {
      return (direction.x * (c.y - p.y) - direction.y * (c.x - p.x)) / (c.r + r);
    };
    const Point out = outward(bisector.wall == Wall::None ? Wall::Bottom : bisector.wall);
    const double second = bisector.wall == Wall::None ? towards(bisector.second)
                                                      : direction.x * out.y - direction.y * out.x;
    return std::min(-bisector.side * towards(bisector.first), bisector.side * second);
  }

  /// Positive if the obstacle reaches into the circle by more than `slack`. Along a bisector this
  /// is a linear function of the radius plus a multiple of a concave one, so it is concave or
  /// convex.
  double intrusion(const Obstacle& obstacle, Point p, double r, double slack) const {
    return depth(obstacle, Position<double>{p.x, p.y}, r, slack);
  }

  /// Takes radii around `r`, at which the obstacle intrudes, out of the bisector. It keeps those
  /// below, and the result has those above. Either may be empty.
  Bisector cut(Bisector& bisector, double r, const Obstacle& obstacle) const;

 private:
  /// A contact is opened by up to two pads, and an exact fit closes as many on each side.
  static constexpr double kSlackPads = 16;

  /// A Number is a double, or a DoublePair for two radii at once.
  template <class Number>
  struct Position {
    Number x;
    Number y;
  };

  class Cut;

  template <class Number>
  [[gnu::always_inline]] Position<Number> centre(const Bisector& bisector, Number r) const {
    const Circle& a = bisector.first;
    const Number reach = a.r + r + pad_;
    if (bisector.wall != Wall::None) [[unlikely]]
      return along_wall(bisector, r, reach);
    const Circle& b = bisector.second;
    const double dx = b.x - a.x;
    const double dy = b.y - a.y;
    const Number reach_b = b.r + r + pad_;
    const double squared = dx * dx + dy * dy;
    const Number along = 0.5 + (reach - reach_b) * (reach + reach_b) / (2 * squared);
    const Number across =
        static_cast<double>(bisector.side) *
        pairwise::sqrt(pairwise::max(reach * reach / squared - along * along, 0.0));
    return {a.x + (along * dx - across * dy), a.y + (along * dy + across * dx)};
  }

  template <class Number>
  [[gnu::noinline]] Position<Number> along_wall(const Bisector& bisector, Number r,
                                                Number reach) const {
    const Circle& a = bisector.first;
    const Point out = outward(bisector.wall);
    const bool is_level = out.x == 0;
    const double side = is_level ? container_.height() : container_.width();
    const Number at = out.x + out.y < 0 ? r : pairwise::max(r, side - r - 2 * pad_);
    const Number offset = at - (is_level ? a.y : a.x);
    const Number chord = static_cast<double>(bisector.side) *
                         pairwise::sqrt(pairwise::max((reach - offset) * (reach + offset), 0.0));
    if (is_level) return {a.x - out.y * chord, at};
    return {at, a.y + out.x * chord};
  }

  template <class Number>
  [[gnu::always_inline]] Number depth(const Obstacle& obstacle, Position<Number> p, Number r,
                                      double slack) const {
    if (obstacle.wall != Wall::None) [[unlikely]] {
      const bool is_level = obstacle.wall <= Wall::Top;
      const Number at = is_level ? p.y : p.x;
      if (obstacle.wall == Wall::Bottom || obstacle.wall == Wall::Left) return r - slack - at;
      return r - slack - ((is_level ? container_.height() : container_.width()) - at);
    }
    const Circle& c = obstacle.circle;
    const Number reach = pairwise::max(c.r + r - slack, 0.0);
    return reach * reach - (c.x - p.x) * (c.x - p.x) - (c.y - p.y) * (c.y - p.y);
  }

  Container container_;
  double pad_;
};

}  // namespace packhunt
