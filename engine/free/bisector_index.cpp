#include "engine/free/bisector_index.hpp"

#include <cassert>

#include "engine/append.hpp"

namespace packhunt {
namespace {

/// So many sites are seen one by one in the time that it takes to rule them out together.
constexpr std::ptrdiff_t kFewSites = 3;
/// The list of changed leaves may always be so long, even if there are fewer leaves.
constexpr std::size_t kFewChanges = 256;
/// One band that had the last of so many parts of the circles to itself suggests sorted radii. Each
/// octave of a range of 100 to 1 has more.
constexpr std::uint64_t kPartsForARun = 8;
/// The bands of fewer circles take too little memory to be worth dropping.
constexpr std::uint64_t kLeastForARun = 1024;
/// A band keeps to the floor at first if so many of its least radii fit along that. A shorter floor
/// fills so soon that to see its sites twice would cost more than it saves.
constexpr double kRadiiOfALongFloor = 4096;

}  // namespace

BisectorIndex::BisectorIndex(const Container& container, const Preference& preference,
                             bool may_keep_to_floor)
    : preference_(preference),
      geometry_(container),
      tree_(container),
      finder_(container, preference),
      may_keep_to_floor_(may_keep_to_floor) {}

void BisectorIndex::add(const Circle& circle) {
  const std::size_t leaves = tree_.leaves().size();
  // Every bit is set, so bands that are made later will see the site too.
  announce(tree_.add({circle, count_++, UINT64_MAX}));
  for (std::size_t added = leaves; added < tree_.leaves().size(); ++added) announce(added);
  if (last_bit_ != kNoBit) plan_visits(band_with(last_bit_));
}

/// Makes sure that each band that has yet to see one of the leaf's sites will come to it in time.
void BisectorIndex::announce(std::size_t index) {
  SiteTree::Leaf& leaf = tree_.leaves()[index];
  // Only the last site can be new to a leaf that was announced before.
  for (std::size_t i = leaf.cost == HUGE_VAL ? 0 : leaf.sites.size() - 1; i < leaf.sites.size();
       ++i) {
    const Circle& c = leaf.sites[i].circle;
    const double cost = preference_.least_cost(c);
    const double left = preference_.focus ? 0 : c.x - c.r;
    // The visits that are planned would now come too late, so their bands plan others.
    if (cost < leaf.cost) leaf.expected_by = 0;
    if (left < leaf.left && leaf.expected_by != 0) {
      for (const Band& band : bands_)
        leaf.expected_by &= band.is_on_floor(leaf) ? ~band.bit : UINT64_MAX;
    }
    leaf.cost = std::min(leaf.cost, cost);
    leaf.left = std::min(leaf.left, left);
    leaf.unseen |= leaf.sites[i].unseen;
  }
  if (changes_.size() > tree_.leaves().size() + kFewChanges) {
    changes_.clear();
    for (Band& band : bands_) band.changes_read.reset();
  }
  changes_.push_back(static_cast<std::uint32_t>(index));
}

void BisectorIndex::plan_visits(Band& band) {
  const auto plan = [&](std::uint32_t index) {
    SiteTree::Leaf& leaf = tree_.leaves()[index];
    if ((leaf.unseen & ~leaf.expected_by & band.bit) == 0 || !band.needs(leaf)) return;
    leaf.expected_by |= band.bit;
    // Leaves that may touch a circle on the floor come first, from the left.
    const bool is_on_floor = band.is_on_floor(leaf);
    append(band.visits, {is_on_floor ? leaf.left : leaf.cost, index, !is_on_floor});
    std::push_heap(band.visits.begin(), band.visits.end());
  };
  if (band.changes_read) {
    for (std::size_t i = *band.changes_read; i < changes_.size(); ++i) plan(changes_[i]);
  } else {
    for (std::uint32_t index = 0; index < tree_.leaves().size(); ++index) plan(index);
  }
  band.changes_read = changes_.size();
}

void BisectorIndex::clear() {
  tree_.clear();
  count_ = 0;
  changes_.clear();
  drop_bands();
  bits_ever_ = 0;
  floor_is_full_from_ = HUGE_VAL;
}

Band& BisectorIndex::band_of(double r, bool seeks_best) {
  const double side = geometry_.container().short_side();
  assert(r > 0 && 2 * r <= side);
  const int bit = std::ilogb(side) - std::ilogb(r) + (seeks_best ? 0 : kOctaves);
  if (band_at_.at(static_cast<std::size_t>(bit)) == 0) {
    if (has_moved_on(bit)) drop_bands();
    add_band(bit, r);
  }
  run_start_ = bit == last_bit_ ? run_start_ : count_;
  last_bit_ = bit;
  Band& band = band_with(bit);
  plan_visits(band);
  return band;
}

/// Whether the radii seem to be sorted, and to have left the bands so far for good. It holds only
/// once for each octave, which limits what a wrong guess can cost.
bool BisectorIndex::has_moved_on(int bit) const {
  return (bits_ever_ >> bit & 1) == 0 && std::abs(bit - last_bit_) == 1 &&
         count_ >= kLeastForARun && count_ - run_start_ >= count_ / kPartsForARun;
}

/// These bands will see all the sites again.
void BisectorIndex::forget_seen(std::uint64_t bits) {
  for (SiteTree::Leaf& leaf : tree_.leaves()) {
    leaf.expected_by &= ~bits;
    for (Site& site : leaf.sites) leaf.unseen |= site.unseen |= bits;
  }
}

void BisectorIndex::leave_floor(Band& band, double r) {
  floor_is_full_from_ = std::min(floor_is_full_from_, r);
  forget_seen(band.bit);
  band.keeps_to_floor = false;
  band.open.clear();
  band.floor->clear();
  band.visits.clear();
  band.changes_read.reset();
}

/// Their storage serves the next bands.
void BisectorIndex::drop_bands() {
  std::uint64_t bits = 0;
  for (const Band& band : bands_) bits |= band.bit;
  forget_seen(bits);
  if (spare_bands_.size() <= bands_.size()) {
    spare_bands_.swap(bands_);
  } else {
    std::move(bands_.begin(), bands_.end(), spare_bands_.begin());
  }
  bands_.clear();
  band_at_ = {};
  last_bit_ = kNoBit;
}

void BisectorIndex::add_band(int bit, double r) {
  const double low = std::ldexp(1.0, std::ilogb(r));
  const double high = std::min(2 * low, geometry_.container().short_side() / 2);
  if (spare_bands_.size() <= bands_.size()) {
    bands_.push_back({low, high, 0, true, {geometry_, preference_, low, high}, {}});
    spare_bands_.reserve(bands_.capacity());
  } else {
    bands_.push_back(std::move(spare_bands_[bands_.size()]));
  }
  Band& band = bands_.back();
  band.low = low;
  band.high = high;
  band.bit = std::uint64_t{1} << bit;
  band.seeks_best = bit < kOctaves;
  band.open.turn_to(low, high);
  if (!band.seeks_best || preference_.focus) {
    band.floor.reset();
  } else if (band.floor) {
    band.floor->turn_to(low, high);
  } else {
    band.floor.emplace(geometry_, std::nullopt, low, high);
  }
  band.keeps_to_floor = may_keep_to_floor_ && band.floor && high < floor_is_full_from_ &&
                        kRadiiOfALongFloor * low <= geometry_.container().width();
  band.visits.clear();
  band.corner_blockers = {};
  band.changes_read.reset();
  band_at_[static_cast<std::size_t>(bit)] = static_cast<std::uint8_t>(bands_.size());
  bits_ever_ |= band.bit;
}

bool BisectorIndex::see_next_leaf(Band& band) {
  assert(!band.visits.empty());
  std::pop_heap(band.visits.begin(), band.visits.end());
  const std::uint32_t index = band.visits.back().leaf;
  SiteTree::Leaf& leaf = tree_.leaves()[index];
  band.visits.pop_back();
  leaf.expected_by &= ~band.bit;
  if ((leaf.unseen & band.bit) == 0) return false;
  const auto is_unseen = [&](const Site& site) { return (site.unseen & band.bit) != 0; };
  std::ptrdiff_t due = 0;
  for (const Site& site : leaf.sites) due += is_unseen(site) ? 1 : 0;
  bool has_found = false;
  if (due > kFewSites && finder_.shuts_out_all(tree_, leaf.sites, band.low)) {
    for (Site& site : leaf.sites) site.unseen &= ~bands_from(band.octave());
  } else {
    // Most often only the newest is due.
    for (auto site = leaf.sites.rbegin(); due > 0; ++site) {
      if (!is_unseen(*site)) continue;
      see(band, *site, index);
      has_found = has_found || !finder_.found().empty();
      --due;
    }
  }
  std::uint64_t unseen = 0;
  for (const Site& site : leaf.sites) unseen |= site.unseen;
  leaf.unseen = unseen;
  return has_found;
}

void BisectorIndex::see(Band& band, Site& site, std::uint32_t leaf) {
  const bool is_open = finder_.search(tree_, site, band.low, band.high, band.seeks_best);
  for (Bisector bisector : finder_.found()) {
    bisector.leaf = leaf;
    if (bisector.wall == Wall::Bottom && band.floor) {
      band.floor->add(bisector);
    } else if (!band.keeps_to_floor ||
               band.open.bound_of(bisector, bisector.low, bisector.high) <= band.floor_horizon()) {
      band.open.add(bisector);
    }
  }
  site.unseen &= ~band.bit;
  if (is_open) return;
  // No greater radius can touch it, and what shuts out this one often shuts out smaller ones too.
  int octave = band.octave();
  for (double low = band.low / 2; band_at_.at(octave + 1) != 0 && finder_.shuts_out(low); low /= 2)
    ++octave;
  site.unseen &= ~bands_from(octave);
}

}  // namespace packhunt
