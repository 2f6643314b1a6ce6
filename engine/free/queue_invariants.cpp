// The checks of a band's queue of bisectors.

#include <algorithm>
#include <cmath>
#include <tuple>

#include "engine/free/bisector_queue.hpp"
#include "engine/invariants.hpp"

namespace packhunt {

void BisectorQueue::recheck_invariants() const {
  std::vector<PooledList> entry_lists;
  std::vector<PooledList> offer_lists;
  for (const Node& node : nodes_) {
    entry_lists.insert(entry_lists.end(), {node.heap, node.taken});
    offer_lists.push_back(node.offers);
  }
  check_that(entries_.are_apart(entry_lists) && offers_.are_apart(offer_lists),
             "no two lists share their storage");
  std::vector<int> owners(nodes_.size());
  const auto own = [&](std::uint32_t children) {
    check_that(children + 1 < nodes_.size(), "a node's children exist");
    ++owners[children];
    ++owners[children + 1];
  };
  for (const std::uint32_t spare : spare_children_) {
    own(spare);
    for (const std::uint32_t node : {spare, spare + 1}) {
      check_that(
          nodes_[node].heap.size == 0 && nodes_[node].taken.size == 0 && nodes_[node].children == 0,
          "a spare node is empty");
    }
  }
  for (std::uint32_t node = 0; node < nodes_.size(); ++node) {
    if (nodes_[node].children != 0) own(nodes_[node].children);
    check_shape(node);
    check_offers(node);
  }
  check_that(std::all_of(owners.begin() + 1, owners.end(), [](int count) { return count == 1; }),
             "each node but the root has one parent, or is spare");
  check_entries();
}

void BisectorQueue::check_shape(std::uint32_t index) const {
  const Node& node = nodes_[index];
  const std::span<const Entry> heap = entries_[nodes_[index].heap];
  check_that(wide_heap::is_heap(heap), "a node's least bound is on top");
  check_that(node.least == (heap.empty() ? kNoEntry : heap.front().key),
             "a node knows its least bound");
  if (node.children == 0) return;
  const Node& lower = nodes_[node.children];
  const Node& upper = nodes_[node.children + 1];
  check_that(lower.low == node.low && lower.high == upper.low && upper.high == node.high,
             "a node's children share out its radii");
  check_that(nodes_[index].taken.size == 0, "only a leaf takes bisectors out of its heap");
}

void BisectorQueue::check_offers(std::uint32_t index) const {
  const Node& node = nodes_[index];
  std::vector<std::uint32_t> taken;
  for (const Entry& entry : entries_[nodes_[index].taken]) taken.push_back(entry.bisector);
  std::sort(taken.begin(), taken.end());
  const auto check_offer = [&](const Offer& offer) {
    check_that(std::binary_search(taken.begin(), taken.end(), offer.bisector),
               "an offer comes from a bisector that its leaf has taken");
    check_that(offer.bisector < bisectors_.size() &&
                   offer.centre == geometry_.at(bisectors_[offer.bisector], node.radius),
               "an offer is its bisector's position for the leaf's radius");
  };
  const std::span<const Offer> offers = offers_[nodes_[index].offers];
  check_that(std::is_sorted(offers.rbegin(), offers.rend()), "a leaf's first offer comes last");
  std::for_each(offers.begin(), offers.end(), check_offer);
  for (auto sorted = first_sorted(index); sorted != sorted_offers_.end() && sorted->first == index;
       ++sorted) {
    check_that(node.has_sorted, "a leaf knows of its offers in the set");
    check_offer(sorted->second);
  }
}

// A search looks only at the nodes whose radii include its own. So the nodes that hold a bisector
// must cover its radii, with no gap that would lose it and no overlap that would offer it twice.
void BisectorQueue::check_entries() const {
  std::vector<std::tuple<double, double, std::uint32_t>> holdings;
  for (const Node& node : nodes_) {
    for (const PooledList list : {node.heap, node.taken}) {
      for (const Entry& entry : entries_[list]) {
        check_that(entry.bisector < bisectors_.size(), "an entry names a bisector that exists");
        if (!bisectors_[entry.bisector].meets(node.low, node.high)) continue;
        check_that(entry.high >= coarse(bisectors_[entry.bisector].high),
                   "an entry passes for every radius of its bisector");
        check_bound(node, entry);
        holdings.emplace_back(node.low, node.high, entry.bisector);
      }
    }
  }
  std::sort(holdings.begin(), holdings.end());
  std::vector<double> held_to(bisectors_.size(), 0);
  for (const auto& [low, high, index] : holdings) {
    check_that(held_to[index] == 0 ? low <= bisectors_[index].low : low == held_to[index],
               "one node holds a bisector for each of its radii");
    held_to[index] = high;
  }
  for (std::size_t i = 0; i < bisectors_.size(); ++i) {
    check_that(bisectors_[i].is_empty() || held_to[i] >= bisectors_[i].high,
               "a bisector is held up to its greatest radius");
  }
}

void BisectorQueue::check_bound(const Node& node, const Entry& entry) const {
  const Bisector& bisector = bisectors_[entry.bisector];
  const double low = std::max(bisector.low, node.low);
  const double high = std::min(bisector.high, node.high);
  for (const double r : {low, (low + high) / 2, high}) {
    const Point centre = geometry_.at(bisector, r);
    // The bound of a rising bisector promises nothing where a circle would roll away from it.
    if (bisector.rises &&
        geometry_.pressing(bisector, centre, r, preference_->downhill(centre)) <= 0) {
      continue;
    }
    // Near an exact fit, a slack moves a position by this much: see kSwingOfASlack.
    const double error = 2 * std::sqrt(geometry_.slack() * (bisector.first.r + r));
    check_that(entry.bound() <= rank(centre) - drift_ * r + error,
               "no position on a bisector ranks below its entry's bound");
  }
}

}  // namespace packhunt
