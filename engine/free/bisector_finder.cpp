#include "engine/free/bisector_finder.hpp"

namespace packhunt {
namespace {

/// With more neighbours than this, it is cheaper to look at a part of the arc or of the radii. It
/// doubles with each halving, since very many may lie near one position.
constexpr std::size_t kMostNeighbours = 32;
/// A site's nearest neighbours shut out most directions, so sight starts at this many of its radii
/// and grows by this factor.
constexpr double kFirstSight = 1;
constexpr double kSightGrowth = 4;
/// In its own radii. A neighbour so far out shuts about a quarter of the directions.
constexpr double kSightOfACluster = 1.5;

/// How far a slack s can swing the sine that pressing() gives, in units of √(s / r).
///
/// The swing is greatest at an exact fit, where the centre lies on the line between its obstacles,
/// a and b from their centres. Lengthen both reaches by s, and it leaves that line by h, where
/// h²/2a + h²/2b = 2s to first order. So h² ≤ 4as, with equality if b is a wall's, which is
/// infinite. Since a ≥ r, the sine h / a is at most 2·√(s / r).
constexpr double kSwingOfASlack = 2;
/// This is a margin, and is not derived. It allows for 16 slacks, where add_bisectors() moves an
/// obstacle by two at most. More would only keep more bisectors, and too little could lose a
/// position. The swing with its margin passes kLevelSlope only for radii under 2^18 slacks, which
/// is at most 1.5e-8 of the long side.
constexpr double kSwingMargin = 4;

}  // namespace

bool BisectorFinder::search(const SiteTree& tree, const Site& site, double low, double high,
                            bool seeks_best) {
  tree_ = &tree;
  seeks_best_ = seeks_best;
  site_ = site;
  is_open_ = false;
  found_.clear();
  arcs_.clear();
  explore({0, kFullTurn}, low, high, kFirstSight * site.circle.r, kMostNeighbours);
  return is_open_;
}

bool BisectorFinder::shuts_out(double r) {
  arcs_.clear();
  add_open_arcs({0, kFullTurn}, r, r);
  return arcs_.empty();
}

// A circle that touches one of them holds a smaller one, which touches the disc around them all.
bool BisectorFinder::shuts_out_all(const SiteTree& tree, const std::vector<Site>& sites, double r) {
  Point low{HUGE_VAL, HUGE_VAL};
  Point high{-HUGE_VAL, -HUGE_VAL};
  for (const Site& site : sites) {
    const Circle& c = site.circle;
    if (2 * c.r > r) return false;
    low = {std::min(low.x, c.x - c.r), std::min(low.y, c.y - c.r)};
    high = {std::max(high.x, c.x + c.r), std::max(high.y, c.y + c.r)};
  }
  const Point half{(high.x - low.x) / 2, (high.y - low.y) / 2};
  const Circle around{low.x + half.x, low.y + half.y,
                      std::sqrt(half.x * half.x + half.y * half.y) + geometry_.slack()};
  if (2 * around.r > r) return false;
  site_.circle = around;
  arcs_.assign(1, {0, kFullTurn});
  const auto shuts_the_rest = [&](const Obstacle& obstacle) {
    const Arc blocked = blocked_by(obstacle, pairwise::both(r - around.r))[0];
    // A site at the very centre has no direction, and its arc is not a number.
    if (blocked.from < blocked.to || blocked.wraps()) subtract(arcs_, 0, blocked);
    return arcs_.empty();
  };
  return std::any_of(kWalls.begin(), kWalls.end(),
                     [&](Wall wall) {
                       return shuts_the_rest({{}, wall});
                     }) ||
         tree.any_within({around.x, around.y, kSightOfACluster * around.r},
                         [&](const Site& site) { return shuts_the_rest({site.circle}); });
}

// Circles that touch the site in one direction lie inside each other. So a direction that is shut
// for `low` is shut for the whole range, and only what reaches the greatest circle can matter.
void BisectorFinder::explore(Arc arc, double low, double high, double sight, std::size_t most) {
  const bool sees_all = 2 * sight >= high;
  const bool has_all = gather(cover(arc, sees_all ? high : sight), most);
  const std::size_t first = arcs_.size();
  add_open_arcs(arc, low, high);
  if (sees_all && has_all && arcs_.size() > first) {
    is_open_ = true;
    add_bisectors(first, low, high);
    arcs_.resize(first);
  }
  while (arcs_.size() > first) {
    const Arc open = arcs_.back();
    arcs_.pop_back();
    const double width = open.to - open.from;
    if (!sees_all) {
      explore(open, low, high, sight * kSightGrowth, most);
    } else if (2 * width < arc.to - arc.from) {
      explore(open, low, high, sight, most);
    } else if (width * (site_.circle.r + high) > high - low) {
      explore({open.from, open.from + width / 2}, low, high, sight, 2 * most);
      explore({open.from + width / 2, open.to}, low, high, sight, 2 * most);
    } else {
      explore(open, low, (low + high) / 2, sight, 2 * most);
      explore(open, (low + high) / 2, high, sight, 2 * most);
    }
  }
}

/// A disc around every circle of radius `r` that touches the site within the arc.
Circle BisectorFinder::cover(Arc arc, double r) const {
  const Circle& c = site_.circle;
  const double margin = 2 * geometry_.slack();
  if (arc.to - arc.from >= kFullTurn / 2) return {c.x, c.y, c.r + 2 * r + margin};
  const Point u = direction_of(arc.from);
  const Point v = direction_of(arc.to);
  const double half = (c.r + r) / 2;
  const double chord = std::sqrt((u.x - v.x) * (u.x - v.x) + (u.y - v.y) * (u.y - v.y));
  return {c.x + half * (u.x + v.x), c.y + half * (u.y + v.y), r + half * chord + margin};
}

/// False if there are more than `most`.
bool BisectorFinder::gather(const Circle& disc, std::size_t most) {
  near_.clear();
  for (const Wall wall : kWalls) {
    if (geometry_.distance(wall, {disc.x, disc.y}) <= disc.r) near_.push_back({{{}, wall}, true});
  }
  std::size_t count = near_.size();
  return !tree_->any_around(disc, [&, serial = site_.serial](const Site& other) {
    if (other.serial == serial) return false;
    near_.push_back({{other.circle}, other.serial < serial});
    return ++count > most;
  });
}

/// The directions in which the obstacle meets a circle that touches the site: surely for the first
/// radius, and possibly for the second. If there are none, both ends point at the obstacle.
[[gnu::always_inline]] inline BisectorFinder::TwoArcs BisectorFinder::blocked_by(
    const Obstacle& obstacle, DoublePair r) const {
  const Circle& c = site_.circle;
  const DoublePair slack{geometry_.slack(), -geometry_.slack()};
  const DoublePair reach = c.r + r;
  Point axis;
  // The arc's ends are along · axis ± across · its normal.
  DoublePair along;
  DoublePair across_squared;
  if (obstacle.wall == Wall::None) [[likely]] {
    axis = {obstacle.circle.x - c.x, obstacle.circle.y - c.y};
    const double squared = axis.x * axis.x + axis.y * axis.y;
    const DoublePair other = obstacle.circle.r - slack + r;
    along = squared + (reach - other) * (reach + other);
    // Heron's product keeps its digits when the two radii are far apart.
    across_squared = ((reach + other) * (reach + other) - squared) *
                     (squared - (reach - other) * (reach - other));
  } else {
    axis = Bisectors::outward(obstacle.wall);
    along = geometry_.distance(obstacle.wall, {c.x, c.y}) + slack - r;
    across_squared = (reach - along) * (reach + along);
  }
  const DoublePair across = pairwise::sqrt(pairwise::max(across_squared, 0));
  return {turns_of(along * axis.x + across * axis.y, along * axis.y - across * axis.x),
          turns_of(along * axis.x - across * axis.y, along * axis.y + across * axis.x)};
}

/// Pushes the parts of the arc that the neighbours leave open for `low`. If there are any, it has
/// filled blocked_.
void BisectorFinder::add_open_arcs(Arc arc, double low, double high) {
  const std::size_t first_arc = arcs_.size();
  const std::size_t count = near_.size();
  if (blocked_.size() < count) blocked_.resize(count);
  const std::size_t few = std::min(count, FewArcs::kMost);
  FewArcs first_few(arc);
  for (std::size_t i = 0; i < few; ++i)
    blocked_[i] = blocked_by(near_[i].obstacle, DoublePair{low, high});
  for (std::size_t i = 0; i < few; ++i) first_few.block(blocked_[i][0]);
  first_few.list_open(arcs_);
  for (std::size_t i = few; i < count && arcs_.size() > first_arc; ++i) {
    blocked_[i] = blocked_by(near_[i].obstacle, DoublePair{low, high});
    if (const Arc shut = blocked_[i][0]; shut.from != shut.to) subtract(arcs_, first_arc, shut);
  }
}

// As the radius grows, each end of a partner's arc sweeps outwards along one bisector.
//
// Each stage keeps what passes by a count and not by a branch, so that its roots and divisions
// overlap.
void BisectorFinder::add_bisectors(std::size_t first_arc, double low, double high) {
  if (picked_.size() <= 3 * near_.size()) picked_.resize(3 * near_.size() + 1);
  std::size_t partners = 0;
  for (std::uint32_t i = 0; i < near_.size(); ++i) {
    picked_[partners] = i;
    partners += near_[i].is_older ? 1 : 0;
  }
  // After the partners come their sides that sweep into an open arc, as 2 · partner + side.
  std::size_t end = partners;
  for (std::size_t i = 0; i < partners; ++i) {
    const std::uint32_t partner = picked_[i];
    const Arc least = blocked_[partner][0];
    const Arc widest = blocked_[partner][1];
    const DoublePair from{widest.from, least.to};
    const DoublePair to{least.from, widest.to};
    const unsigned wraps = ~pairwise::at_most(from, to);
    unsigned sides = 0;
    for (std::size_t j = first_arc; j < arcs_.size(); ++j) {
      const unsigned starts_before = pairwise::at_most(from, pairwise::both(arcs_[j].to));
      const unsigned ends_after = pairwise::at_most(pairwise::both(arcs_[j].from), to);
      sides |= (starts_before & ends_after) | (wraps & (starts_before | ends_after));
    }
    sides *= widest.from != widest.to ? 1 : 0;
    picked_[end] = 2 * partner;
    end += sides & 1;
    picked_[end] = 2 * partner + 1;
    end += sides >> 1;
  }
  // Last, the list is of those that may hold a circle.
  if (held_.size() < end) held_.resize(end);
  std::size_t count = 0;
  for (std::size_t i = partners; i < end; ++i) {
    const int side = 2 * static_cast<int>(picked_[i] % 2) - 1;
    held_[i] = bisector_with(near_[picked_[i] / 2].obstacle, side, low, high);
    picked_[count] = static_cast<std::uint32_t>(i);
    count += !seeks_best_ || may_hold(held_[i]) ? 1 : 0;
  }
  for (std::size_t i = 0; i < count; ++i) add_free_parts(held_[picked_[i]]);
}

[[gnu::always_inline]] inline Bisector BisectorFinder::bisector_with(const Obstacle& partner,
                                                                     int side, double low,
                                                                     double high) const {
  const Circle& c = site_.circle;
  const bool is_wall = partner.wall != Wall::None;
  const Point axis{partner.circle.x - c.x, partner.circle.y - c.y};
  const double apart = is_wall ? geometry_.distance(partner.wall, {c.x, c.y})
                               : std::sqrt(axis.x * axis.x + axis.y * axis.y) - partner.circle.r;
  const std::array circles{&c, &partner.circle};
  const int swaps = int{!is_wall} & int{partner.circle.r < c.r};
  return {*circles[swaps],
          *circles[1 - swaps],
          std::max(low, (apart - c.r) / 2 - geometry_.slack()),
          high,
          partner.wall,
          static_cast<std::int8_t>(side * (1 - 2 * swaps))};
}

/// Whether the two obstacles may bar the way downhill. Notes if the cost then rises.
bool BisectorFinder::may_hold(Bisector& bisector) const {
  const Point first = geometry_.at(bisector, bisector.low);
  const Preference::Slope slope = preference_.slope_at(first);
  const Point downhill = slope.downhill;
  // A slope that rounding could have made counts as level too.
  const double swing = kSwingMargin * kSwingOfASlack * std::sqrt(geometry_.slack() / bisector.low);
  const double level = std::max(kLevelSlope, swing);
  const double widest = geometry_.pressing(bisector, first, bisector.low, downhill);
  if (!preference_.focus) {
    bisector.rises = widest > level;
    return widest > -level;
  }
  const Point last = geometry_.at(bisector, bisector.high);
  const double turning =
      slope.turning(std::abs(last.x - first.x) + std::abs(last.y - first.y) + geometry_.slack());
  bisector.rises = geometry_.pressing(bisector, last, bisector.high, downhill) > turning + level;
  return widest > -turning - level;
}

/// Cuts it by what reaches deepest into its middle. Further cuts wait until a search needs them.
void BisectorFinder::add_free_parts(Bisector& bisector) {
  if (bisector.is_empty()) return;
  const double r = (bisector.low + bisector.high) / 2;
  const Point centre = geometry_.at(bisector, r);
  const double slack = geometry_.slack();
  const auto intrusion = [&](const Neighbour& neighbour) {
    return geometry_.intrusion(neighbour.obstacle, centre, r, slack);
  };
  double deepest = 0;
  for (const Neighbour& neighbour : near_) deepest = std::max(deepest, intrusion(neighbour));
  if (deepest > 0) {
    const auto blocker = std::find_if(near_.begin(), near_.end(), [&](const Neighbour& neighbour) {
      return intrusion(neighbour) == deepest;
    });
    const Bisector above = geometry_.cut(bisector, r, blocker->obstacle);
    if (!above.is_empty()) found_.push_back(above);
  }
  if (!bisector.is_empty()) found_.push_back(bisector);
}

}  // namespace packhunt
