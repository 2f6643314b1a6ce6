#include "engine/free/indexed_space.hpp"

namespace packhunt {
namespace {

// These four are FreeSpace's, and decide between positions that differ by rounding.
constexpr double kTiePads = 256;
constexpr double kTiesToARadius = 1024;
constexpr double kSnapPads = 16;
constexpr std::size_t kMostUnsorted = 96;

/// Two steps of the grid of exact fits, onto which a contact may be moved.
constexpr double kGridPads = 0x1p27;
/// Costs within a tie of each other then span no more than this many levels and one.
constexpr double kLevelsToATie = 4;

/// Radii span 41 octaves. The bits past those are for the bands that keep every bisector.
constexpr int kOctaves = 42;
/// In radii: a circle that ties with one on the floor reaches a little above its diameter.
constexpr double kFloorReach = 2.25;

constexpr BisectorQueue::Offer kBeforeAll{-HUGE_VAL, {}, 0};

}  // namespace

IndexedSpace::IndexedSpace(const Container& container, const Preference& preference)
    : preference_(preference),
      contacts_(container),
      geometry_(container),
      tree_(container),
      finder_(container, preference) {}

void IndexedSpace::add(const Circle& circle) {
  const std::size_t leaves = tree_.leaves().size();
  announce(tree_.add({circle, count_++, UINT64_MAX}));
  for (std::size_t added = leaves; added < tree_.leaves().size(); ++added) announce(added);
}

/// Makes sure that each band that has yet to see one of the leaf's sites will come to it in time.
void IndexedSpace::announce(std::size_t index) {
  if (bands_.empty()) return;
  SiteTree::Leaf& leaf = tree_.leaves()[index];
  std::uint64_t unseen = 0;
  for (const Site& site : leaf.sites) unseen |= site.unseen;
  // Only the last site can be new to a leaf that was announced before.
  for (std::size_t i = leaf.cost == HUGE_VAL ? 0 : leaf.sites.size() - 1; i < leaf.sites.size();
       ++i) {
    const Circle& c = leaf.sites[i].circle;
    const double left = preference_.focus ? 0 : c.x - c.r;
    if (least_cost(c) < leaf.cost || left < leaf.left) leaf.expected_by = 0;
    leaf.cost = std::min(leaf.cost, least_cost(c));
    leaf.left = std::min(leaf.left, left);
  }
  for (Band& band : bands_) {
    if ((unseen & ~leaf.expected_by & band.bit) == 0) continue;
    leaf.expected_by |= band.bit;
    // Leaves that may touch a circle on the floor come first, from the left.
    const bool is_on_floor = band.floor && leaf.cost <= kFloorReach * band.high;
    band.visits.push_back(
        {is_on_floor ? leaf.left : leaf.cost, static_cast<std::uint32_t>(index), !is_on_floor});
    std::push_heap(band.visits.begin(), band.visits.end());
  }
}

bool IndexedSpace::needs_next_leaf(const Band& band) const {
  if (band.visits.empty() || ceiling_ == -HUGE_VAL) return false;
  const Band::Visit& next = band.visits.front();
  return next.key - r_ - geometry_.slack() <= (next.is_above_floor ? ceiling_ : floor_x_);
}

void IndexedSpace::clear() {
  tree_.clear();
  count_ = 0;
  for (Band& band : bands_) {
    band.open.clear();
    if (band.floor) band.floor->clear();
    band.visits.clear();
    band.corner_blockers = {};
  }
}

std::optional<Point> IndexedSpace::best(double r) {
  collect(r, Extent::Leftmost);
  if (positions_.empty()) return std::nullopt;
  if (const auto winner = clear_winner()) return winner;
  return replay_scan();
}

bool IndexedSpace::has_room(double r) {
  collect(r, Extent::Any);
  return !positions_.empty();
}

const std::vector<Point>& IndexedSpace::contacts(double r) {
  collect(r, Extent::All);
  return positions_;
}

Band& IndexedSpace::band_of(double r, bool seeks_best) {
  const double side = geometry_.container().short_side();
  const int bit = std::ilogb(side) - std::ilogb(r) + (seeks_best ? 0 : kOctaves);
  std::uint8_t& at = band_at_.at(static_cast<std::size_t>(bit));
  if (at == 0) {
    const double low = std::ldexp(1.0, std::ilogb(r));
    const double high = std::min(2 * low, side / 2);
    bands_.push_back(
        {low, high, std::uint64_t{1} << bit, seeks_best, {geometry_, preference_, low, high}, {}});
    if (seeks_best && !preference_.focus)
      bands_.back().floor.emplace(geometry_, std::nullopt, low, high);
    at = static_cast<std::uint8_t>(bands_.size());
    for (std::size_t leaf = 0; leaf < tree_.leaves().size(); ++leaf) announce(leaf);
  }
  return bands_[at - 1];
}

void IndexedSpace::collect(double r, Extent extent) {
  r_ = r;
  tie_ = std::min(kTiePads * contacts_.pad(), r / kTiesToARadius);
  extent_ = extent;
  least_ = ceiling_ = floor_x_ = HUGE_VAL;
  has_skipped_ = false;
  positions_.clear();
  costs_.clear();
  touched_.clear();
  if (2 * r > geometry_.container().short_side()) return;

  Band& band = band_of(r, extent != Extent::All);
  band.open.choose(r, tie_ / kLevelsToATie);
  if (band.floor) band.floor->choose(r, contacts_.pad());
  try_corners(band);
  // What the queues hold bounds the cost, and so which new sites matter.
  if (extent != Extent::All) drain(band);
  bool has_news = extent == Extent::All;
  while (true) {
    const bool is_unbounded = extent != Extent::All && ceiling_ == HUGE_VAL;
    const bool walks_floor =
        extent == Extent::Leftmost && !band.visits.empty() && !band.visits.front().is_above_floor;
    if (has_news && (is_unbounded || walks_floor || !needs_next_leaf(band))) {
      drain(band);
      has_news = false;
    }
    if (!needs_next_leaf(band)) return;
    std::pop_heap(band.visits.begin(), band.visits.end());
    SiteTree::Leaf& leaf = tree_.leaves()[band.visits.back().leaf];
    band.visits.pop_back();
    leaf.expected_by &= ~band.bit;
    for (Site& site : leaf.sites) {
      if ((site.unseen & band.bit) == 0) continue;
      see(band, site);
      has_news = has_news || !finder_.found().empty();
    }
  }
}

void IndexedSpace::see(Band& band, Site& site) {
  const bool is_open = finder_.search(tree_, site, band.low, band.high, band.seeks_best);
  for (const Bisector& bisector : finder_.found())
    (bisector.wall == Wall::Bottom && band.floor ? *band.floor : band.open).add(bisector);
  site.unseen &= ~band.bit;
  if (is_open) return;
  // No greater radius can touch it, and what shuts out this one often shuts out smaller ones too.
  int octave = std::countr_zero(band.bit) % kOctaves;
  for (double low = band.low / 2; band_at_.at(octave + 1) != 0 && finder_.shuts_out(low); low /= 2)
    ++octave;
  const std::uint64_t shut_out = (std::uint64_t{2} << octave) - 1;
  site.unseen &= ~(shut_out | shut_out << kOctaves);
}

void IndexedSpace::try_corners(Band& band) {
  const Container& container = geometry_.container();
  const double pad = contacts_.pad();
  Circle* blocker = band.corner_blockers.data();
  for (const double y : {r_, contacts_.last(container.height(), r_)}) {
    for (const double x : {r_, contacts_.last(container.width(), r_)}) {
      Circle& last = *blocker++;
      const auto blocks = [&](const Circle& c) {
        return c.r > 0 && geometry_.intrusion({c}, {x, y}, r_, geometry_.slack()) > 0;
      };
      if (blocks(last) || preference_.cost({x, y}) > ceiling_) continue;
      near_.clear();
      const bool is_blocked =
          tree_.any_within({x, y, r_ + 2 * kSnapPads * pad}, [&](const Site& site) {
            near_.push_back(last = site.circle);
            return blocks(last);
          });
      std::size_t first_tried = 0;
      const auto centre =
          is_blocked ? std::nullopt : contacts_.settle({x, y}, r_, near_, first_tried);
      if (centre && std::abs(centre->x - x) + std::abs(centre->y - y) < kSnapPads * pad)
        keep(*centre);
    }
  }
  corners_ = positions_.size();
}

void IndexedSpace::keep(Point position) {
  positions_.push_back(position);
  const double cost = preference_.cost(position);
  least_ = std::min(least_, cost);
  const double window = 2 * tie_ + contacts_.pad();
  if (extent_ == Extent::Any) ceiling_ = -HUGE_VAL;
  if (extent_ == Extent::Leftmost) ceiling_ = least_ + window;
  if (extent_ == Extent::Chain) ceiling_ = end_of_chain();
  if (extent_ == Extent::Leftmost && !preference_.focus && position.y == r_)
    floor_x_ = std::min(floor_x_, position.x + geometry_.slack());
}

double IndexedSpace::end_of_chain() {
  costs_.insert(preference_.cost(positions_.back()));
  const double link = tie_ + contacts_.pad();
  // The chain so far is still whole, unless the new position lies too far below it.
  auto at = ceiling_ == HUGE_VAL || preference_.cost(positions_.back()) == least_
                ? costs_.begin()
                : std::prev(costs_.upper_bound(ceiling_));
  while (std::next(at) != costs_.end() && *std::next(at) <= *at + link) ++at;
  return *at + link;
}

void IndexedSpace::drain(Band& band) {
  if (band.floor) drain(*band.floor, true);
  drain(band.open, false);
}

void IndexedSpace::drain(BisectorQueue& queue, bool is_floor) {
  BisectorQueue::Offer after = kBeforeAll;
  // The least radii tie within about a pad, which is too fine for levels.
  const bool may_skip = extent_ == Extent::Leftmost && tie_ == kTiePads * contacts_.pad();
  double level = -HUGE_VAL;
  double level_x = 0;  // Of the leftmost free offer on that level.
  while (ceiling_ > -HUGE_VAL) {
    const auto offer = queue.next(after, is_floor ? floor_x_ : ceiling_);
    if (!offer) return;
    after = *offer;
    if (may_skip && offer->level == level && offer->centre.x > level_x + geometry_.slack()) {
      after.centre.x = HUGE_VAL;
      has_skipped_ = true;
    } else if (try_offer(queue, *offer) && offer->level != level) {
      level = offer->level;
      level_x = offer->centre.x;
    }
  }
}

bool IndexedSpace::try_offer(BisectorQueue& queue, const BisectorQueue::Offer& offer) {
  const Point centre = offer.centre;
  const double slack = contacts_.is_on_grid(r_) ? kGridPads * contacts_.pad() : geometry_.slack();
  std::optional<Obstacle> blocker;
  const auto blocks = [&](const Obstacle& obstacle) {
    if (geometry_.intrusion(obstacle, centre, r_, slack) > 0) blocker = obstacle;
    return blocker.has_value();
  };
  const std::size_t before = touched_.size();
  const bool is_free =
      std::none_of(kWalls.begin(), kWalls.end(),
                   [&](Wall wall) {
                     return blocks({{}, wall});
                   }) &&
      !tree_.any_within({centre.x, centre.y, r_ + 4 * slack}, [&](const Site& site) {
        touched_.push_back(site);
        return blocks({site.circle});
      });
  if (is_free) {
    near_.clear();
    for (std::size_t i = before; i < touched_.size(); ++i) near_.push_back(touched_[i].circle);
    if (touch_all_pairs(centre, 2 * slack)) return true;
  }
  touched_.resize(before);
  queue.withdraw(offer, blocker);
  return false;
}

/// Keeps the free contacts of near_ within `reach` of the centre. Where three obstacles nearly
/// touch one position, each pair rounds it differently.
bool IndexedSpace::touch_all_pairs(Point centre, double reach) {
  const std::size_t before = positions_.size();
  std::size_t first_tried = 0;
  for (const Circle& anchor : near_) {
    contacts_.around(anchor, r_, near_, [&](Point contact) {
      if (std::abs(contact.x - centre.x) + std::abs(contact.y - centre.y) > reach) return false;
      if (positions_.size() > before && contact == positions_.back()) return false;
      if (const auto settled = contacts_.settle(contact, r_, near_, first_tried)) keep(*settled);
      return false;
    });
  }
  return positions_.size() > before;
}

/// The position that wins in whatever order they are compared, if there is one.
std::optional<Point> IndexedSpace::clear_winner() const {
  // A skipped position lies to the right of one that was kept, and costs at most a level less.
  const double doubt = has_skipped_ ? tie_ / kLevelsToATie + contacts_.pad() : 0;
  std::optional<Point> winner;
  for (const Point p : positions_) {
    if (preference_.cost(p) <= least_ - doubt + tie_ * 0.99 && (!winner || p.x < winner->x))
      winner = p;
  }
  if (!winner) return std::nullopt;
  const double contested = preference_.cost(*winner) + tie_ * 1.01 + doubt;
  for (const Point p : positions_) {
    if (p != *winner && p.x <= winner->x && preference_.cost(p) <= contested) return std::nullopt;
  }
  return winner;
}

/// Compares the positions in FreeSpace's order, in which a tie goes to the left and then to the
/// earlier.
Point IndexedSpace::replay_scan() {
  const bool is_one_tie = std::all_of(positions_.begin(), positions_.end(), [&](Point p) {
    const double cost = preference_.cost(p);
    return cost <= least_ + tie_ / 2 || cost > ceiling_;
  });
  if (!is_one_tie) collect(r_, Extent::Chain);
  std::optional<Point> best;
  double ceiling = HUGE_VAL;
  const auto is_wanted = [&](Point p) {
    const double cost = preference_.cost(p);
    return cost <= ceiling && (cost < ceiling - 2 * tie_ || !best || p.x < best->x);
  };
  const auto compare = [&](Point p) {
    if (!is_wanted(p)) return;
    best = p;
    ceiling = preference_.cost(p) + tie_;
  };
  for (std::size_t i = 0; i < corners_; ++i) compare(positions_[i]);

  const auto order = [&](const Site& site) {
    return std::pair(preference_.cost({site.circle.x, site.circle.y}) - site.circle.r, site.serial);
  };
  std::sort(touched_.begin(), touched_.end(),
            [&](const Site& a, const Site& b) { return order(a) < order(b); });
  const double margin = (contacts_.is_on_grid(r_) ? kGridPads : 8) * contacts_.pad();
  for (std::size_t i = 0; i < touched_.size(); ++i) {
    if (i > 0 && touched_[i].serial == touched_[i - 1].serial) continue;
    const Circle& anchor = touched_[i].circle;
    near_.clear();
    tree_.any_within({anchor.x, anchor.y, anchor.r + 2 * r_ + margin}, [&](const Site& site) {
      near_.push_back(site.circle);
      return false;
    });
    if (near_.size() > kMostUnsorted) put_nearest_first(anchor, near_);
    std::size_t first_tried = 0;
    contacts_.around(anchor, r_, near_, [&](Point contact) {
      if (std::abs(preference_.cost(contact) - least_) > ceiling_ - least_ + margin) return false;
      if (const auto settled = contacts_.settle(contact, r_, near_, first_tried)) compare(*settled);
      return false;
    });
  }
  return best.value_or(positions_.front());
}

}  // namespace packhunt
