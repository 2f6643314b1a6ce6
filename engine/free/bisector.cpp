#include "engine/free/bisector.hpp"

#include <bit>

namespace packhunt {
namespace {

/// What is left of a blocked stretch is cut when a radius falls into it.
constexpr int kHalvings = 6;
/// A crossing is confirmed by one sample so far short of it, as a share of the way there. Rounding
/// seldom moves it by as much, and few radii fall into what is left.
constexpr double kShortOfACrossing = 1 - 0x1p-12;
/// And by one so far past it, which is as far from the other as the last halving's would be.
constexpr double kPastACrossing = 1 + 1.0 / (1 << kHalvings);

/// The double so many places from a positive one.
double stepped(double value, std::int64_t places) {
  return std::bit_cast<double>(std::bit_cast<std::int64_t>(value) + places);
}

/// True only if the obstacle's intrusion is a concave function of the radius. It is for a circle on
/// the bisector's own side of its two circles, where `lean` in Cut::crossings() is positive.
bool intrudes_concavely(const Bisector& bisector, const Obstacle& obstacle) {
  if (bisector.wall != Wall::None || obstacle.wall != Wall::None) return false;
  const Circle& a = bisector.first;
  const Circle& b = bisector.second;
  const Circle& c = obstacle.circle;
  return bisector.side * ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) > 0;
}

}  // namespace

/// Finds how far from one radius an obstacle goes on blocking a bisector. A formula says where to
/// look, and only samples decide, so its rounding can cost time but no position.
class Bisectors::Cut {
 public:
  Cut(const Bisectors& geometry, const Bisector& bisector, double r, const Obstacle& obstacle)
      : geometry_(geometry), bisector_(bisector), obstacle_(obstacle) {
    const Point p = geometry.at(bisector, r);
    inside_ = {r, geometry.intrusion(obstacle, p, r, geometry.slack())};
    assert(inside_.intrusion > 0);
    crossings_ = crossings(p);
  }

  /// All the radii from the first one to the result are blocked.
  double blocked_towards(double end) const {
    const double r = inside_.r;
    if (end == r) return r;
    const DoublePair shares = crossings_ / (end - r);
    const DoublePair ahead = shares > 0 ? shares : pairwise::both(HUGE_VAL);
    const double share = std::min(+ahead[0], +ahead[1]);
    const bool crosses = share < 1;
    const double past = share * kPastACrossing;
    const DoublePair radii{r + (end - r) * (crosses ? share * kShortOfACrossing : 0.5),
                           past < 1 ? r + (end - r) * past : end};
    const DoublePair depths = intrusion(radii);
    const Sample near{radii[0], depths[0]};
    const Sample far{radii[1], depths[1]};
    if (near.intrusion <= 0) return blocked_until(inside_, near, kHalvings);
    if (far.intrusion <= 0) return crosses ? near.r : blocked_until(near, far, kHalvings);
    if (!crosses && is_all_blocked(inside_, near, far)) return end;
    return blocked_until(inside_, sample(end), kHalvings);
  }

 private:
  struct Sample {
    double r;
    double intrusion;
  };

  template <class Number>
  [[gnu::always_inline]] Number intrusion(Number r) const {
    return geometry_.depth(obstacle_, geometry_.centre(bisector_, r), r, geometry_.slack());
  }
  Sample sample(double r) const { return {r, intrusion(r)}; }

  /// The changes of the radius at which the intrusion is zero, or zero for each that is missing.
  ///
  /// Let the radius grow by t from where the centre is `p`. Seen from the first circle, the centre
  /// moves by drift · t towards the second obstacle, and lies s(t) to the side, where
  /// s(t)² = s² + q1 · t + q2 · t². The intrusion is then slope · t + lean · s(t) − m.
  DoublePair crossings(Point p) const {
    const Circle& a = bisector_.first;
    const Circle& b = bisector_.second;
    Point axis{b.x - a.x, b.y - a.y};
    double drift = -1;
    if (bisector_.wall == Wall::None) {
      const double inverse = 1 / std::sqrt(axis.x * axis.x + axis.y * axis.y);
      axis = {axis.x * inverse, axis.y * inverse};
      drift = (a.r - b.r) * inverse;
    } else {
      axis = outward(bisector_.wall);
    }
    const auto along = [&](Point v) { return axis.x * v.x + axis.y * v.y; };
    const auto aside = [&](Point v) { return bisector_.side * (axis.x * v.y - axis.y * v.x); };
    const Circle& c = obstacle_.circle;
    const bool is_wall = obstacle_.wall != Wall::None;
    const Point pull = is_wall ? outward(obstacle_.wall) : Point{2 * (c.x - a.x), 2 * (c.y - a.y)};
    const double growth = is_wall ? 1 : 2 * (c.r - a.r - geometry_.slack() - geometry_.pad_);
    const Point centre{p.x - a.x, p.y - a.y};
    const double s = aside(centre);
    const double q1 = 2 * (a.r + inside_.r + geometry_.pad_ - along(centre) * drift);
    const double q2 = 1 - drift * drift;
    const double slope = growth + drift * along(pull);
    const double lean = aside(pull);
    const double m = lean * s - inside_.intrusion;
    // Squaring lean · s(t) = m − slope · t gives c2 · t² + 2 · c1 · t + c0 = 0.
    const double c2 = lean * lean * q2 - slope * slope;
    const double c1 = lean * lean * q1 / 2 + m * slope;
    const double c0 = inside_.intrusion * (lean * s + m);
    const double discriminant = c1 * c1 - c2 * c0;
    const double sum = -c1 - std::copysign(std::sqrt(std::max(discriminant, 0.0)), c1);
    const DoublePair t = DoublePair{sum, c0} / DoublePair{c2, sum};
    // It also lets in the crossings on the other side of the two obstacles.
    const DoublePair sides = pairwise::min((m - slope * t) * lean, pairwise::both(discriminant));
    return sides >= 0 ? t : DoublePair{};
  }

  /// Needs `middle` to be blocked. A convex function sags below its chord by at most twice as much
  /// as it does in the middle.
  static bool is_all_blocked(Sample from, Sample middle, Sample to) {
    const double sag = from.intrusion + to.intrusion - 2 * middle.intrusion;
    return std::min(from.intrusion, to.intrusion) > sag;
  }

  double blocked_until(Sample from, Sample to, int halvings) const {
    if (halvings == 0) return from.r;
    const Sample middle = sample((from.r + to.r) / 2);
    if (middle.intrusion <= 0) return blocked_until(from, middle, halvings - 1);
    if (to.intrusion <= 0) return blocked_until(middle, to, halvings - 1);
    if (is_all_blocked(from, middle, to)) return to.r;
    // An intrusion that starts near zero hides any sag but that of a very short stretch.
    const bool is_first = from.r == inside_.r && middle.r != from.r && middle.r != to.r;
    const double reached = blocked_until(from, middle, is_first ? halvings : halvings - 1);
    return reached == middle.r ? blocked_until(middle, to, halvings - 1) : reached;
  }

  const Bisectors& geometry_;
  const Bisector& bisector_;
  const Obstacle& obstacle_;
  Sample inside_{};
  DoublePair crossings_{};
};

Bisector Bisectors::cut(Bisector& bisector, double r, const Obstacle& obstacle) const {
  assert(bisector.meets(r, r));
  // A concave intrusion is positive all the way from `r` to an end at which it is.
  const DoublePair ends{bisector.low, bisector.high};
  const DoublePair depths = intrudes_concavely(bisector, obstacle)
                                ? depth(obstacle, centre(bisector, ends), ends, slack())
                                : DoublePair{};
  double from = bisector.low;
  double to = bisector.high;
  if (const bool reaches_low = depths[0] > 0, reaches_high = depths[1] > 0;
      !reaches_low || !reaches_high) {
    const Cut blocked(*this, bisector, r, obstacle);
    if (!reaches_low) from = blocked.blocked_towards(from);
    if (!reaches_high) to = blocked.blocked_towards(to);
  }
  Bisector above = bisector;
  above.low = stepped(to, 1);
  bisector.high = stepped(from, -1);
  return above;
}

}  // namespace packhunt
