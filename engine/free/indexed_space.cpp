#include "engine/free/indexed_space.hpp"

#include <bit>

namespace packhunt {
namespace {

/// Costs within a tie of each other then span no more than this many levels and one.
constexpr double kLevelsToATie = 4;
/// The ceiling lies two ties above the best cost, and distances are taken as |dx| + |dy|, which is
/// up to √2 too long. This is 2·√2, rounded up.
constexpr double kTiesOfReach = 4;

/// So many free offers are remembered during a query. Few queries have more, and those have so many
/// that looking through them would not pay.
constexpr std::size_t kMostTried = 16;

/// Most queries visit fewer leaves. One that goes on drains its queues whenever its visits double.
constexpr std::size_t kFewVisits = 8;

constexpr BisectorQueue::Offer kBeforeAll{-HUGE_VAL, {}, 0};

}  // namespace

IndexedSpace::IndexedSpace(const Container& container, const Preference& preference)
    : preference_(preference),
      contacts_(container),
      geometry_(container),
      index_(container, preference, /*may_keep_to_floor=*/true),
      ties_(container, preference) {}

void IndexedSpace::add(const Circle& circle) {
  // The next query would find these offers blocked, but only after they had left the cache.
  for (const Tried& tried : tried_) {
    if (geometry_.intrusion({circle}, tried.offer.centre, r_, slack()) > 0)
      tried.queue->withdraw(tried.offer, Obstacle{circle});
  }
  tried_.clear();
  index_.add(circle);
}

void IndexedSpace::clear() {
  tried_.clear();
  index_.clear();
}

bool IndexedSpace::needs_next_leaf(const Band& band) const {
  if (band.visits.empty() || ceiling_ == -HUGE_VAL) return false;
  const Band::Visit& next = band.visits.front();
  return next.key - r_ - geometry_.slack() <= (next.is_above_floor ? ceiling_ : floor_x_);
}

std::optional<Point> IndexedSpace::best(double r) {
  collect(r, Extent::Leftmost);
  if (ties_.positions.empty()) return std::nullopt;
  // A skipped position lies to the right of one that was kept, and costs at most a level less.
  const double doubt =
      skipped_ == Skipped::None ? 0 : ties_.tie() / kLevelsToATie + contacts_.pad();
  auto winner = ties_.leftmost_winner(doubt, doubt);
  // Along a row of exact fits the pads add up, so its next position passes the tie's edge slowly.
  if (!winner && skipped_ != Skipped::None) winner = ties_.leftmost_winner(doubt, least_doubt());
  if (winner && !winner->has_twins) return winner->position;
  if (winner) {
    std::erase_if(ties_.touched, [&](const Site& site) {
      return std::abs(site.circle.x - winner->position.x) > site.circle.r + r + 2 * reach_;
    });
  } else if (skipped_ == Skipped::Dearer || !ties_.are_one_tie(ceiling_)) {
    collect(r, Extent::Chain);
  }
  return ties_.replay_scan(index_.tree(), ceiling_);
}

/// How far under the least cost that was found the queues' cheapest offer lies.
double IndexedSpace::least_doubt() {
  double least = ties_.least_cost();
  const Band& band = index_.band_of(r_, true);
  band.open.for_offers_up_to(least, [&](const BisectorQueue::Offer& offer) {
    least = std::min({least, preference_.cost(offer.centre),
                      preference_.cost(contacts_.snapped_if_close(offer.centre, r_))});
  });
  // The floor's offers go by x, and no position is lower than they are.
  if (floor_x_ != HUGE_VAL) least = r_;
  return ties_.least_cost() - least + contacts_.pad();
}

bool IndexedSpace::has_room(double r) {
  collect(r, Extent::Any);
  return !ties_.positions.empty();
}

const std::vector<Point>& IndexedSpace::contacts(double r) {
  collect(r, Extent::All);
  return ties_.positions;
}

double IndexedSpace::third_gap(const Circle& contact, double most) const {
  // A wide circle among small ones has a third neighbour very near, and thousands within `most`.
  constexpr double kWidening = 8;
  constexpr std::uint64_t kSparseCount = 1000;
  double sight = index_.size() < kSparseCount ? most : most / (kWidening * kWidening * kWidening);
  for (;; sight *= kWidening) {
    std::array<double, 3> least{most, most, most};
    const auto offer = [&](double gap) {
      for (double& kept : least) {
        if (gap < kept) std::swap(gap, kept);
      }
      return false;
    };
    for (const Wall wall : kWalls)
      offer(geometry_.distance(wall, {contact.x, contact.y}) - contact.r);
    index_.tree().any_within({contact.x, contact.y, contact.r + sight}, [&](const Site& site) {
      const double dx = site.circle.x - contact.x;
      const double dy = site.circle.y - contact.y;
      return offer(std::sqrt(dx * dx + dy * dy) - site.circle.r - contact.r);
    });
    if (sight == most || least.back() < sight / 2) return least.back();
  }
}

void IndexedSpace::collect(double r, Extent extent) {
  r_ = r;
  ties_.start(r);
  // A position that ties with the best may lie so far up a slope from one that the queues offer.
  reach_ = std::max(kTiesOfReach * ties_.tie() / BisectorFinder::kLevelSlope, 2 * slack());
  extent_ = extent;
  ceiling_ = floor_x_ = HUGE_VAL;
  skipped_ = Skipped::None;
  tried_.clear();
  if (2 * r > geometry_.container().short_side()) return;

  Band& band = index_.band_of(r, extent != Extent::All);
  band.open.choose(r, ties_.tie() / kLevelsToATie);
  if (band.floor) band.floor->choose(r, contacts_.pad());
  search(band);
  // A queue looks up to a level and a slack past the ceiling.
  const double sought = ceiling_ + ties_.tie() + geometry_.slack();
  if (band.keeps_to_floor && sought > r + band.floor_horizon()) {
    index_.leave_floor(band, r);
    collect(r, extent);
  }
}

void IndexedSpace::search(Band& band) {
  // What the queues hold bounds the cost, and so which corners and new sites matter.
  if (extent_ == Extent::Leftmost) drain(band);
  try_corners(band);
  if (extent_ == Extent::Any || extent_ == Extent::Chain) drain(band);
  bool has_news = extent_ == Extent::All;
  for (std::size_t visits = 0;; ++visits) {
    // A free corner or an old offer may have set the ceiling far above the best position.
    const bool doubts_ceiling =
        ceiling_ == HUGE_VAL || (visits >= kFewVisits && std::has_single_bit(visits));
    const bool follows_floor =
        extent_ == Extent::Leftmost && !band.visits.empty() && !band.visits.front().is_above_floor;
    if (has_news &&
        ((doubts_ceiling && extent_ != Extent::All) || follows_floor || !needs_next_leaf(band))) {
      drain(band);
      has_news = false;
    }
    if (!needs_next_leaf(band)) return;
    has_news = index_.see_next_leaf(band) || has_news;
  }
}

void IndexedSpace::try_corners(Band& band) {
  const Container& container = geometry_.container();
  const double pad = contacts_.pad();
  const std::size_t others = ties_.positions.size();
  Circle* blocker = band.corner_blockers.data();
  for (const double y : {r_, contacts_.last(container.height(), r_)}) {
    for (const double x : {r_, contacts_.last(container.width(), r_)}) {
      Circle& last = *blocker++;
      const auto blocks = [&](const Circle& c) {
        return c.r > 0 && geometry_.intrusion({c}, {x, y}, r_, geometry_.slack()) > 0;
      };
      // A radius is many ties, so a corner that costs so much more decides nothing.
      if (blocks(last) || preference_.cost({x, y}) > ceiling_ + r_) continue;
      near_.clear();
      const bool is_blocked = index_.tree().any_within({x, y, r_ + 2 * Contacts::kSnapPads * pad},
                                                       [&](const Site& site) {
                                                         near_.push_back(last = site.circle);
                                                         return blocks(last);
                                                       });
      std::size_t first_tried = 0;
      const auto centre =
          is_blocked ? std::nullopt : contacts_.settle({x, y}, r_, near_, first_tried);
      // Only the neighbours of the padded corner were gathered, so an exact one must be close.
      if (centre && contacts_.are_close(*centre, {x, y})) keep(*centre);
    }
  }
  ties_.corners = ties_.positions.size() - others;
  if (ties_.corners == 0) return;
  std::rotate(ties_.positions.begin(),
              ties_.positions.begin() + static_cast<std::ptrdiff_t>(others), ties_.positions.end());
  tried_.clear();
}

void IndexedSpace::keep(Point position) {
  ties_.add(position);
  if (extent_ == Extent::Any) ceiling_ = -HUGE_VAL;
  if (extent_ == Extent::Leftmost)
    ceiling_ = ties_.least_cost() + 2 * ties_.tie() + contacts_.pad();
  if (extent_ == Extent::Chain) ceiling_ = ties_.extend_chain();
  if (extent_ == Extent::Leftmost && !preference_.focus && position.y == r_)
    floor_x_ = std::min(floor_x_, position.x + reach_);
}

void IndexedSpace::drain(Band& band) {
  if (band.floor && !band.floor->is_spent()) drain(*band.floor, true);
  drain(band.open, false);
}

void IndexedSpace::drain(BisectorQueue& queue, bool is_floor) {
  BisectorQueue::Offer after = kBeforeAll;
  // The least radii tie within about a pad, which is too fine for levels.
  const bool may_skip =
      !is_floor && extent_ == Extent::Leftmost && ties_.tie() == Ties::kTiePads * contacts_.pad();
  double level = -HUGE_VAL;
  double level_x = HUGE_VAL;  // Of the leftmost position so far that costs no more than that level.
  while (ceiling_ > -HUGE_VAL) {
    const auto offer = queue.next(after, is_floor ? floor_x_ : ceiling_);
    if (!offer) return;
    after = *offer;
    if (offer->centre.x > level_x + 2 * reach_) {
      after.centre.x = HUGE_VAL;
      skipped_ = std::max(skipped_, offer->level == level ? Skipped::OnItsLevel : Skipped::Dearer);
      continue;
    }
    const std::span<const Point> positions = try_offer(queue, *offer);
    if (!may_skip) continue;
    // An offer's free contacts may cost more than it does, and then they stand for no others.
    const double top = offer->level + ties_.tie() / kLevelsToATie + contacts_.pad();
    for (const Point position : positions) {
      if (preference_.cost(position) > top) continue;
      level = offer->level;
      level_x = std::min(level_x, position.x);
    }
  }
}

/// An obstacle that reaches less far into a position may still leave it free.
double IndexedSpace::slack() const {
  return contacts_.is_on_grid(r_) ? Ties::kGridPads * contacts_.pad() : geometry_.slack();
}

/// Gives the free positions at the offer, or withdraws it.
std::span<const Point> IndexedSpace::try_offer(BisectorQueue& queue,
                                               const BisectorQueue::Offer& offer) {
  const auto positions_of = [&](const Tried& tried) {
    return std::span(ties_.positions).subspan(tried.first, tried.end - tried.first);
  };
  for (const Tried& tried : tried_) {
    if (tried.offer.centre == offer.centre) return positions_of(tried);
  }
  const std::size_t touched = ties_.touched.size();
  const std::optional<Obstacle> blocker = blocker_of(offer.centre, queue.source_of(offer).leaf);
  if (!blocker) {
    near_.clear();
    for (std::size_t i = touched; i < ties_.touched.size(); ++i)
      near_.push_back(ties_.touched[i].circle);
    const std::size_t first = ties_.positions.size();
    if (touch_all_pairs(offer.centre)) {
      const Tried tried{&queue, offer, first, ties_.positions.size()};
      if (tried_.size() < kMostTried) tried_.push_back(tried);
      return positions_of(tried);
    }
  }
  ties_.touched.resize(touched);
  queue.withdraw(offer, blocker);
  return {};
}

/// An obstacle that surely blocks the centre, most often one from this leaf. If there is none, the
/// sites within reach have been added to those touched.
std::optional<Obstacle> IndexedSpace::blocker_of(Point centre, std::uint32_t leaf) {
  const double leeway = slack();
  const auto blocks = [&](const Obstacle& obstacle) {
    return geometry_.intrusion(obstacle, centre, r_, leeway) > 0;
  };
  const SiteTree& tree = index_.tree();
  const Site* blocker = tree.newest_within(leaf, {centre.x, centre.y, r_ - leeway});
  if (blocker != nullptr && blocks({blocker->circle})) return Obstacle{blocker->circle};
  const Container& container = geometry_.container();
  if (std::min({centre.x, centre.y, container.width() - centre.x, container.height() - centre.y}) <
      r_) {
    for (const Wall wall : kWalls) {
      if (blocks({{}, wall})) return Obstacle{{}, wall};
    }
  }
  const bool is_blocked =
      tree.any_around({centre.x, centre.y, r_ + 2 * reach_}, [&](const Site& site) {
        ties_.touched.push_back(site);
        return blocks({site.circle});
      });
  return is_blocked ? std::optional(Obstacle{ties_.touched.back().circle}) : std::nullopt;
}

/// Keeps the free contacts around the centre. Where three obstacles nearly touch
/// one position, each pair rounds it differently.
bool IndexedSpace::touch_all_pairs(Point centre) {
  const std::size_t before = ties_.positions.size();
  std::size_t first_tried = 0;
  for (const Circle& anchor : near_) {
    contacts_.around(anchor, r_, near_, [&](Point contact) {
      if (std::abs(contact.x - centre.x) + std::abs(contact.y - centre.y) > reach_) return false;
      if (ties_.positions.size() > before && contact == ties_.positions.back()) return false;
      if (const auto settled = contacts_.settle(contact, r_, near_, first_tried)) keep(*settled);
      return false;
    });
  }
  return ties_.positions.size() > before;
}

}  // namespace packhunt
