#include "engine/free/bisector_queue.hpp"

#include <cassert>
#include <utility>

#include "engine/free/bisector_finder.hpp"

namespace packhunt {
namespace {

/// A leaf that had to look at more bisectors than this for one radius is halved for the next.
constexpr std::size_t kMostTaken = 96;
/// Beyond so many, a set takes in an offer faster than a sorted list does.
constexpr std::size_t kMostListedOffers = 64;
/// A slack is several hundredths of the least radii. Leaves so wide would mix a radius that repeats
/// with many others, so they may narrow to this share of the radius. Each halving costs memory.
constexpr double kNarrowestShare = 0x1p-6;
/// Empty bisectors are swept out when the entries have doubled, but not before there are so many.
constexpr std::size_t kLeastSweep = 4096;
/// In a sweep, the new index of a bisector that is dropped.
constexpr std::uint32_t kGone = UINT32_MAX;

/// With many circles, most bisectors have left the cache by the time that they are needed.
void prefetch(const Bisector& bisector) {
  __builtin_prefetch(&bisector.first);
  __builtin_prefetch(&bisector.side);
}

/// A growing circle's lowest point rises until it is over the top of a circle that it touches, and
/// then falls. Just past that top it may still tie with the best position, and is no lower than
/// this.
double least_past_top(const Bisector& bisector) {
  const auto under_top = [&](const Circle& c) {
    // At a slope s past the top, it has fallen by 1 − cos s ≈ s²/2 of the two radii.
    constexpr double kSlope = BisectorFinder::kLevelSlope;
    return c.y + c.r - (c.r + bisector.high) * kSlope * kSlope / 2;
  };
  const double first = under_top(bisector.first);
  return bisector.wall == Wall::None ? std::min(first, under_top(bisector.second)) : first;
}

}  // namespace

BisectorQueue::BisectorQueue(const Bisectors& geometry, const std::optional<Preference>& preference,
                             double low, double high)
    : geometry_(geometry), preference_(preference), drift_(preference ? 1 : 0) {
  turn_to(low, high);
}

void BisectorQueue::clear() { turn_to(nodes_[0].low, nodes_[0].high); }

void BisectorQueue::turn_to(double low, double high) {
  scale_ = 1 / high;
  bisectors_.truncate(0);
  nodes_.assign(1, {low, high});
  spare_children_.clear();
  entries_.clear();
  offers_.clear();
  spare_offers_.merge(sorted_offers_);
  pushes_until_sweep_ = kLeastSweep;
}

void BisectorQueue::add(const Bisector& bisector) {
  assert(nodes_[0].low <= bisector.low && bisector.high <= nodes_[0].high);
  if (bisector.is_empty()) return;
  bisectors_.push_back(bisector);
  push(0, entry_for(nodes_[0], static_cast<std::uint32_t>(bisectors_.size() - 1)));
}

// The rank is concave, so on the chord between the bisector's ends it is least at one of them. The
// bisector strays from that chord by at most twice as much as it does in the middle.
double BisectorQueue::bound_of(const Bisector& bisector, double low, double high) const {
  const Point a = geometry_.at(bisector, low);
  double bound = rank(a) - drift_ * low;
  if (!bisector.rises) {
    const Point b = geometry_.at(bisector, high);
    const Point middle = geometry_.at(bisector, (low + high) / 2);
    const double stray = std::abs(a.x + b.x - 2 * middle.x) + std::abs(a.y + b.y - 2 * middle.y);
    bound = std::min(bound, rank(b) - drift_ * high) - stray;
  } else if (!preference_->focus) {
    bound = std::min(bound, least_past_top(bisector));
  }
  return bound;
}

inline BisectorQueue::Entry BisectorQueue::entry_for(const Node& node, std::uint32_t index) const {
  const Bisector& bisector = bisectors_[index];
  assert(bisector.meets(node.low, node.high));
  const double bound =
      bound_of(bisector, std::max(bisector.low, node.low), std::min(bisector.high, node.high));
  return {wide_heap::key_of(bound), index, coarse(bisector.high)};
}

void BisectorQueue::push(std::uint32_t node, Entry entry) {
  append(nodes_[node].heap, entry);
  wide_heap::push(entries_[nodes_[node].heap], entry);
  nodes_[node].least = std::min(nodes_[node].least, entry.key);
  pushes_until_sweep_ -= pushes_until_sweep_ > 0 ? 1 : 0;
}

inline BisectorQueue::Entry BisectorQueue::pop(std::uint32_t node) {
  const std::span<Entry> heap = entries_[nodes_[node].heap];
  const Entry entry = heap.front();
  prefetch(bisectors_[entry.bisector]);
  wide_heap::pop(heap);
  prefetch(bisectors_[heap.front().bisector]);
  --nodes_[node].heap.size;
  nodes_[node].least = heap.size() > 1 ? heap.front().key : kNoEntry;
  return entry;
}

void BisectorQueue::choose(double r, double step) {
  assert(nodes_[0].low <= r && r <= nodes_[0].high && step > 0);
  if (pushes_until_sweep_ == 0) sweep();
  radius_ = r;
  step_ = step;
  path_.clear();
  for (std::uint32_t node = 0;;) {
    path_.push_back(node);
    if (nodes_[node].children == 0 && nodes_[node].radius != r) turn_leaf(node);
    const std::uint32_t children = nodes_[node].children;
    if (children == 0) return;
    node = children + (r > nodes_[children].high ? 1 : 0);
  }
}

/// Makes the leaf's offers for the chosen radius, or splits it if it has taken too many entries.
void BisectorQueue::turn_leaf(std::uint32_t leaf) {
  drop_offers(leaf);
  const Node node = nodes_[leaf];
  const std::span<Entry> taken = entries_[node.taken];
  // Most are holes that are too small, and a branch on that could not be predicted.
  const float least_high = coarse(radius_);
  if (scratch_.size() < taken.size()) scratch_.resize(taken.size());
  std::size_t count = 0;
  for (std::uint32_t i = 0; i < taken.size(); ++i) {
    scratch_[count] = i;
    count += taken[i].high >= least_high ? 1 : 0;
  }
  for (std::size_t i = 0; i < count; ++i) prefetch(bisectors_[taken[scratch_[i]].bisector]);
  std::uint32_t size = node.taken.size;
  while (count > 0) {
    Entry& entry = taken[scratch_[--count]];
    const Bisector& bisector = bisectors_[entry.bisector];
    entry.high = coarse(bisector.high);
    if (bisector.meets(radius_, radius_)) {
      append(nodes_[leaf].offers, offer_of(entry.bisector));
    } else if (!bisector.meets(node.low, node.high)) {
      entry = taken[--size];
    }
  }
  nodes_[leaf].taken.size = size;
  if (size > kMostTaken && node.high - node.low >= least_width()) return split(leaf);
  nodes_[leaf].radius = radius_;
  const std::span<Offer> offers = offers_[nodes_[leaf].offers];
  std::sort(offers.rbegin(), offers.rend());
}

/// A narrower leaf is not split, since its radii tie anyway.
double BisectorQueue::least_width() const {
  return std::min(geometry_.slack(), kNarrowestShare * nodes_[0].low);
}

void BisectorQueue::split(std::uint32_t leaf) {
  drop_offers(leaf);
  put_back_taken(leaf);
  const Node node = nodes_[leaf];
  double middle = (node.low + node.high) / 2;
  // Halving takes some 35 steps to close in on radii that are a few ulps apart, and each new
  // bisector would take them all. So every other split goes straight to the edge of such radii.
  const double width = least_width();
  if (path_.size() % 2 == 0 && std::abs(radius_ - node.radius) < width / 4)
    middle = radius_ - node.low > width / 2 ? radius_ - width / 3 : radius_ + width / 3;
  if (spare_children_.empty()) {
    spare_children_.push_back(static_cast<std::uint32_t>(nodes_.size()));
    nodes_.resize(nodes_.size() + 2);
  }
  const std::uint32_t children = nodes_[leaf].children = spare_children_.back();
  spare_children_.pop_back();
  nodes_[children] = {node.low, middle};
  nodes_[children + 1] = {middle, node.high};
}

void BisectorQueue::put_back_taken(std::uint32_t leaf) {
  for (std::size_t i = 0; i < nodes_[leaf].taken.size; ++i)
    push(leaf, entries_[nodes_[leaf].taken][i]);
  nodes_[leaf].taken.size = 0;
}

/// Takes an entry from a node of the path towards the leaf, for as long as its bound is within the
/// limit. True if it gets there and has a position for the radius.
bool BisectorQueue::hand_down(std::size_t depth, Entry entry, wide_heap::Key limit) {
  const Bisector& bisector = bisectors_[entry.bisector];
  const auto meets = [&](std::uint32_t node) {
    return bisector.meets(nodes_[node].low, nodes_[node].high);
  };
  if (!meets(path_[depth])) return false;
  for (; depth + 1 < path_.size(); ++depth) {
    const std::uint32_t lower = nodes_[path_[depth]].children;
    const auto narrowed = [&](std::uint32_t child) {
      return bisector.rises && child == lower ? entry : entry_for(nodes_[child], entry.bisector);
    };
    const std::uint32_t next = path_[depth + 1];
    const std::uint32_t other = 2 * lower + 1 - next;
    if (meets(other)) push(other, narrowed(other));
    if (!meets(next)) return false;
    entry = narrowed(next);
    if (entry.key > limit) {
      push(next, entry);
      return false;
    }
  }
  append(nodes_[path_.back()].taken, entry);
  return bisector.meets(radius_, radius_);
}

inline BisectorQueue::Offer BisectorQueue::offer_of(std::uint32_t index) const {
  const Point centre = geometry_.at(bisectors_[index], radius_);
  return {std::floor(rank(centre) / step_) * step_, centre, index};
}

void BisectorQueue::add_offer(std::uint32_t leaf, const Offer& offer) {
  if (nodes_[leaf].offers.size >= kMostListedOffers) move_offers_to_set(leaf);
  append(nodes_[leaf].offers, offer);
  const std::span<Offer> offers = offers_[nodes_[leaf].offers];
  std::size_t at = offers.size() - 1;
  for (; at > 0 && offers[at - 1] < offer; --at) offers[at] = offers[at - 1];
  offers[at] = offer;
}

void BisectorQueue::move_offers_to_set(std::uint32_t leaf) {
  for (const Offer& offer : offers_[nodes_[leaf].offers]) {
    if (spare_offers_.empty()) spare_offers_.emplace();
    auto spare = spare_offers_.extract(spare_offers_.begin());
    spare.value() = {leaf, offer};
    sorted_offers_.insert(std::move(spare));
  }
  nodes_[leaf].offers.size = 0;
  nodes_[leaf].has_sorted = true;
}

void BisectorQueue::drop_offers(std::uint32_t leaf) {
  nodes_[leaf].offers.size = 0;
  if (!std::exchange(nodes_[leaf].has_sorted, false)) return;
  for (auto sorted = first_sorted(leaf); sorted != sorted_offers_.end() && sorted->first == leaf;)
    spare_offers_.insert(spare_offers_.end(), sorted_offers_.extract(sorted++));
}

const BisectorQueue::Offer* BisectorQueue::first_after(const Offer& after) const {
  const std::uint32_t leaf = path_.back();
  const std::span<const Offer> offers = offers_[nodes_[leaf].offers];
  const auto listed = std::find_if(offers.rbegin(), offers.rend(),
                                   [&](const Offer& offer) { return after < offer; });
  const Offer* first = listed == offers.rend() ? nullptr : &*listed;
  if (!nodes_[leaf].has_sorted) return first;
  const auto sorted = sorted_offers_.upper_bound({leaf, after});
  if (sorted == sorted_offers_.end() || sorted->first != leaf) return first;
  return first != nullptr && *first < sorted->second ? first : &sorted->second;
}

bool BisectorQueue::is_spent() const {
  bool is_empty = nodes_[path_.back()].offers.size == 0 && !nodes_[path_.back()].has_sorted;
  for (const std::uint32_t node : path_) is_empty &= nodes_[node].least == kNoEntry;
  return is_empty;
}

std::optional<BisectorQueue::Offer> BisectorQueue::next(const Offer& after, double ceiling) {
  assert(!path_.empty() && nodes_[path_.back()].radius == radius_);
  std::optional<Offer> first;
  if (const Offer* known = first_after(after); known != nullptr && known->level <= ceiling)
    first = *known;
  const double margin = step_ + geometry_.slack() - drift_ * radius_;
  while (true) {
    // No bisector that may come before that offer can stay in a heap.
    const wide_heap::Key limit = wide_heap::key_of((first ? first->level : ceiling) + margin);
    wide_heap::Key least = kNoEntry;
    std::size_t earliest = 0;
    for (std::size_t depth = 0; depth < path_.size(); ++depth) {
      const wide_heap::Key key = nodes_[path_[depth]].least;
      earliest = key < least ? depth : earliest;
      least = key < least ? key : least;
    }
    if (least > limit) return first;
    const Entry entry = pop(path_[earliest]);
    if (!hand_down(earliest, entry, limit)) continue;
    const Offer offer = offer_of(entry.bisector);
    add_offer(path_.back(), offer);
    if (offer.level <= ceiling && after < offer && (!first || offer < *first)) first = offer;
  }
}

void BisectorQueue::withdraw(const Offer& offer, const std::optional<Obstacle>& obstacle) {
  const std::uint32_t leaf = path_.back();
  const std::span<Offer> offers = offers_[nodes_[leaf].offers];
  std::size_t end = offers.size();
  while (end > 0 && offers[end - 1].bisector != offer.bisector) --end;
  if (end > 0) {
    for (; end < offers.size(); ++end) offers[end - 1] = offers[end];
    --nodes_[leaf].offers.size;
  } else {
    spare_offers_.insert(spare_offers_.end(), sorted_offers_.extract({leaf, offer}));
  }
  Bisector& bisector = bisectors_[offer.bisector];
  if (!obstacle || !bisector.meets(radius_, radius_)) return;
  const Bisector above = geometry_.cut(bisector, radius_, *obstacle);
  if (above.is_empty()) return;
  if (bisector.is_empty()) {
    bisector = above;
  } else {
    add(above);
  }
}

void BisectorQueue::sweep() {
  scratch_.assign(bisectors_.size(), kGone);
  std::uint32_t count = 0;
  for (std::size_t i = 0; i < bisectors_.size(); ++i) {
    if (!bisectors_[i].is_empty()) bisectors_[scratch_[i] = count++] = bisectors_[i];
  }
  bisectors_.truncate(count);
  sweep(0);
  pushes_until_sweep_ = kLeastSweep;
  for (const Node& node : nodes_) pushes_until_sweep_ += node.heap.size;
}

/// Gives a subtree's entries the new indices in scratch_, and drops its empty branches. False if it
/// is all empty.
bool BisectorQueue::sweep(std::uint32_t node) {
  drop_offers(node);
  put_back_taken(node);
  Node& swept = nodes_[node];
  const std::span<Entry> heap = entries_[swept.heap];
  std::uint32_t size = 0;
  for (const Entry entry : heap) {
    const std::uint32_t index = scratch_[entry.bisector];
    if (index != kGone && bisectors_[index].meets(swept.low, swept.high))
      heap[size++] = {entry.key, index, coarse(bisectors_[index].high)};
  }
  swept.heap.size = size;
  wide_heap::make(heap.first(size));
  swept.least = size > 0 ? heap.front().key : kNoEntry;
  swept.radius = 0;
  if (swept.children != 0) {
    const bool has_lower = sweep(swept.children);
    const bool has_upper = sweep(swept.children + 1);
    if (!has_lower && !has_upper) spare_children_.push_back(std::exchange(swept.children, 0));
  }
  return swept.children != 0 || size > 0;
}

}  // namespace packhunt
