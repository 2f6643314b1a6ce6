#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>

#include "engine/circle.hpp"

namespace packhunt {

/// The convex hull of a point and a disc. Positions are relative to the point.
class Taper {
 public:
  /// The disc's radius is `slope` times its distance. A negative one widens the other end.
  Taper(Point centre, double slope)
      : length_(std::sqrt(centre.x * centre.x + centre.y * centre.y)),
        axis_(length_ > 0 ? Point{centre.x / length_, centre.y / length_} : Point{1, 0}),
        slope_(slope),
        lean_(slope / std::sqrt(1 - slope * slope)) {}

  /// The disc of the hull that is nearest to the position.
  Circle nearest(double x, double y) const {
    const double across = std::abs(x * axis_.y - y * axis_.x);
    const double along = std::clamp(x * axis_.x + y * axis_.y + across * lean_, 0.0, length_);
    return {along * axis_.x, along * axis_.y, along * slope_};
  }

 private:
  double length_;
  Point axis_;
  double slope_;
  double lean_;
};

/// Which free position is best: the lowest, or the farthest from a focus, which may be drawn out
/// into a taper. Each cost is concave, so its least value is at a contact, and it changes no faster
/// than the position does.
struct Preference {
  std::optional<Point> focus;
  std::optional<Taper> taper{};

  double cost(Point p) const {
    if (!focus) return p.y;
    const Circle from = centre_for(p);
    return from.r - std::sqrt((p.x - from.x) * (p.x - from.x) + (p.y - from.y) * (p.y - from.y));
  }

  double least_cost(const Circle& circle) const { return cost({circle.x, circle.y}) - circle.r; }

  /// How the cost falls around a position.
  struct Slope {
    Point downhill;   ///< The unit direction in which it falls fastest.
    double distance;  ///< To the centre from which that points away.

    /// Within `reach` of the position, downhill turns by no more than this angle, if that is
    /// under 1.
    double turning(double reach) const {
      // It turns around a centre at least half as far away as the present one, so the angle's sine
      // is at most 2 · reach / distance. For a result under 1, the angle is under 1.5 times its
      // sine.
      return distance > 0 ? 3 * reach / distance : HUGE_VAL;
    }
  };

  Slope slope_at(Point p) const {
    if (!focus) return {{0, -1}, HUGE_VAL};
    const Circle from = centre_for(p);
    const Point out{p.x - from.x, p.y - from.y};
    const double distance = std::sqrt(out.x * out.x + out.y * out.y);
    return {distance == 0 ? Point{0, -1} : Point{out.x / distance, out.y / distance}, distance};
  }

  Point downhill(Point p) const { return slope_at(p).downhill; }
  [[deprecated("use slope_at()")]] double turning(Point p, double reach) const {
    return slope_at(p).turning(reach);
  }

  /// The disc from which the position's distance is taken. Needs a focus.
  Circle centre_for(Point p) const {
    assert(focus);
    if (!taper) return {focus->x, focus->y, 0};
    const Circle disc = taper->nearest(p.x - focus->x, p.y - focus->y);
    return {focus->x + disc.x, focus->y + disc.y, disc.r};
  }
};

}  // namespace packhunt
