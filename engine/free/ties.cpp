#include "engine/free/ties.hpp"

#include <cassert>
#include <cfloat>

namespace packhunt {
namespace {

// These three must be as in FreeSpace.
/// The least radii are only a few hundred pads, so a tie is held to a share of the radius too.
constexpr double kTiesToARadius = 1024;
/// An anchor's neighbours are gathered from so much further than a new circle can reach.
constexpr double kGatherPads = 8;
/// With more neighbours than this, the nearest are put first.
constexpr std::size_t kMostUnsorted = 96;

/// A cost this near to the edge of a tie, as a share of it, may round to either side.
constexpr double kEdgeOfATie = 0.01;
/// The edge need be no wider than this share of a cost. The scan and leftmost_winner() round six
/// sums together, each by half an epsilon at most. Low costs are the floor's, where an edge wider
/// than it must be would have the whole floor scanned.
constexpr double kEdgeOfACost = 4 * DBL_EPSILON;

}  // namespace

void Ties::start(double r) {
  r_ = r;
  tie_ = std::min(kTiePads * contacts_.pad(), r / kTiesToARadius);
  least_cost_ = HUGE_VAL;
  positions.clear();
  touched.clear();
  costs_.clear();
}

void Ties::add(Point position) {
  positions.push_back(position);
  least_cost_ = std::min(least_cost_, preference_.cost(position));
}

double Ties::extend_chain() {
  assert(!positions.empty());
  const double link = tie_ + contacts_.pad();
  const double cost = preference_.cost(positions.back());
  const auto place = std::lower_bound(costs_.begin(), costs_.end(), cost);
  if (place == costs_.end() || *place != cost) {
    // The chain so far stays whole, unless a new least cost may lie too far below it.
    if (place == costs_.begin()) chain_end_ = cost;
    costs_.insert(place, cost);
  }
  auto last = std::lower_bound(costs_.begin(), costs_.end(), chain_end_);
  while (std::next(last) != costs_.end() && *std::next(last) <= *last + link) ++last;
  chain_end_ = *last;
  return chain_end_ + link;
}

// Whatever the scan holds when it meets such a position lies to its right or costs over a tie more,
// so it takes the position. From then on nothing can displace it but a twin further left.
std::optional<Ties::Winner> Ties::leftmost_winner(double doubt, double least_doubt) const {
  const double edge =
      std::min(kEdgeOfATie * tie_, kEdgeOfACost * (std::abs(least_cost_) + 4 * tie_));
  const double sure = least_cost_ + tie_ - least_doubt - edge;
  std::optional<Point> leftmost;
  double dearest = 0;  // Of the positions at that x.
  for (const Point p : positions) {
    const double cost = preference_.cost(p);
    if (cost > sure || (leftmost && p.x > leftmost->x)) continue;
    dearest = leftmost && p.x == leftmost->x ? std::max(dearest, cost) : cost;
    leftmost = p;
  }
  if (!leftmost) return std::nullopt;
  Winner winner{*leftmost};
  for (const Point p : positions) {
    if (p == winner.position || p.x > winner.position.x) continue;
    const double cost = preference_.cost(p);
    if (cost > dearest + tie_ + doubt + edge) continue;
    if (cost > sure) return std::nullopt;
    winner.has_twins = true;
  }
  return winner;
}

bool Ties::are_one_tie(double ceiling) const {
  return std::all_of(positions.begin(), positions.end(), [&](Point p) {
    const double cost = preference_.cost(p);
    return cost <= least_cost_ + tie_ / 2 || cost > ceiling;
  });
}

Point Ties::replay_scan(const SiteTree& tree, double ceiling) {
  assert(!positions.empty() && corners <= positions.size());
  std::optional<Point> best;
  double tying = HUGE_VAL;
  const auto compare = [&](Point p) {
    const double cost = preference_.cost(p);
    if (cost > tying || (best && cost >= tying - 2 * tie_ && p.x >= best->x)) return;
    best = p;
    tying = cost + tie_;
  };
  for (std::size_t i = 0; i < corners; ++i) compare(positions[i]);

  const auto order = [&](const Site& site) {
    return std::pair(preference_.least_cost(site.circle), site.serial);
  };
  std::sort(touched.begin(), touched.end(),
            [&](const Site& a, const Site& b) { return order(a) < order(b); });
  const double margin = (contacts_.is_on_grid(r_) ? kGridPads : kGatherPads) * contacts_.pad();
  for (std::size_t i = 0; i < touched.size(); ++i) {
    if (i > 0 && touched[i].serial == touched[i - 1].serial) continue;
    const Circle& anchor = touched[i].circle;
    near_.clear();
    tree.any_within({anchor.x, anchor.y, anchor.r + 2 * r_ + margin}, [&](const Site& site) {
      near_.push_back(site.circle);
      return false;
    });
    if (near_.size() > kMostUnsorted) put_nearest_first(anchor, near_);
    std::size_t first_tried = 0;
    contacts_.around(anchor, r_, near_, [&](Point contact) {
      if (std::abs(preference_.cost(contact) - least_cost_) > ceiling - least_cost_ + margin)
        return false;
      if (const auto settled = contacts_.settle(contact, r_, near_, first_tried)) compare(*settled);
      return false;
    });
  }
  return best.value_or(positions.front());
}

}  // namespace packhunt
