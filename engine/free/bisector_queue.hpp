#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/free/bisector.hpp"
#include "engine/free/chunked_array.hpp"
#include "engine/free/list_pool.hpp"
#include "engine/free/preference.hpp"
#include "engine/free/scratch.hpp"
#include "engine/free/wide_heap.hpp"

namespace packhunt {

/// The bisectors of one band of radii, in the order of their positions' rank for any one radius.
///
/// A binary tree halves the band. Each node has a heap of bisectors, by a lower bound of their rank
/// over the node's radii. One that comes up too early moves down to the children, where its bounds
/// are tighter. So only the bisectors near the best are ever refined, and a leaf that keeps getting
/// the same radius keeps their exact order.
class BisectorQueue {
 public:
  /// A bisector's position for the chosen radius.
  struct Offer {
    double level;  ///< Its rank, rounded down to a step. Offers on one level go from the left.
    Point centre;
    std::uint32_t bisector;

    friend bool operator<(const Offer& a, const Offer& b) {
      if (a.level != b.level) return a.level < b.level;
      return a.centre.x != b.centre.x ? a.centre.x < b.centre.x : a.bisector < b.bisector;
    }
  };

  /// The rank is the preference's cost, or x if there is none.
  BisectorQueue(const Bisectors& geometry, const std::optional<Preference>& preference, double low,
                double high);

  void add(const Bisector& bisector);
  /// For radii in this range, a lower bound of its cost less the radius, or else of its x.
  double bound_of(const Bisector& bisector, double low, double high) const;
  /// Keeps the storage.
  void clear();
  /// The same, and it then serves another band.
  void turn_to(double low, double high);

  /// Levels are `step` apart, which must be the same whenever the radius is.
  void choose(double r, double step);
  /// The first offer that comes after `after`, unless its level is above `ceiling`.
  std::optional<Offer> next(const Offer& after, double ceiling);
  /// True only if it has no offer at all for the chosen radius.
  bool is_spent() const;
  /// Visits, in no order, the offers so far whose level is at most `ceiling`.
  template <class Visit>
  void for_offers_up_to(double ceiling, Visit visit) const {
    const std::uint32_t leaf = path_.back();
    for (const Offer& offer : offers_[nodes_[leaf].offers]) {
      if (offer.level <= ceiling) visit(offer);
    }
    for (auto sorted = first_sorted(leaf); sorted != sorted_offers_.end(); ++sorted) {
      if (sorted->first != leaf || sorted->second.level > ceiling) return;
      visit(sorted->second);
    }
  }
  const Bisector& source_of(const Offer& offer) const { return bisectors_[offer.bisector]; }
  /// The offer is not free. With an obstacle that intrudes, neither are those of nearby radii.
  void withdraw(const Offer& offer, const std::optional<Obstacle>& obstacle);

  /// Checks that each bisector will be offered once for each of its radii, and none too late.
  void recheck_invariants() const;

 private:
  static constexpr wide_heap::Key kNoEntry{INT64_MAX};

  struct Entry {
    wide_heap::Key key;
    std::uint32_t bisector;
    float high;  ///< No less than coarse() of the bisector's, which spares most looks at that.

    /// Of the rank less drift_ times the radius.
    double bound() const { return wide_heap::value_of(key); }
  };

  struct Node {
    double low;
    double high;
    std::uint32_t children = 0;  ///< The first of two, or zero in a leaf.
    PooledList heap{};
    wide_heap::Key least = kNoEntry;  ///< On top of the heap.
    // In a leaf: the entries that have left the heap, and their offers for the last radius.
    double radius = 0;
    PooledList taken{};
    PooledList offers{};      ///< The first comes last. When they are many, they move to the set.
    bool has_sorted = false;  ///< Whether the set may have some.
  };

  using LeafOffer = std::pair<std::uint32_t, Offer>;
  struct Unordered {
    bool operator()(const LeafOffer& /*a*/, const LeafOffer& /*b*/) const { return false; }
  };

  /// A radius of the band, in few bits. It keeps their order, but may make two equal.
  float coarse(double r) const { return static_cast<float>((r - nodes_[0].low) * scale_); }
  double rank(Point p) const { return preference_ ? preference_->cost(p) : p.x; }
  std::set<LeafOffer>::const_iterator first_sorted(std::uint32_t leaf) const {
    return sorted_offers_.lower_bound({leaf, {-HUGE_VAL, {}, 0}});
  }

  void append(PooledList& list, Entry entry) {
    entries_.push_back(list, entry, nodes_, &Node::heap, &Node::taken);
  }
  void append(PooledList& list, const Offer& offer) {
    offers_.push_back(list, offer, nodes_, &Node::offers);
  }

  Entry entry_for(const Node& node, std::uint32_t index) const;
  void push(std::uint32_t node, Entry entry);
  Entry pop(std::uint32_t node);
  bool hand_down(std::size_t depth, Entry entry, wide_heap::Key limit);
  Offer offer_of(std::uint32_t index) const;
  void add_offer(std::uint32_t leaf, const Offer& offer);
  void move_offers_to_set(std::uint32_t leaf);
  void drop_offers(std::uint32_t leaf);
  const Offer* first_after(const Offer& after) const;
  void turn_leaf(std::uint32_t leaf);
  double least_width() const;
  void split(std::uint32_t leaf);
  void put_back_taken(std::uint32_t leaf);
  void sweep();
  bool sweep(std::uint32_t node);
  void check_shape(std::uint32_t index) const;
  void check_offers(std::uint32_t index) const;
  void check_entries() const;
  void check_bound(const Node& node, const Entry& entry) const;

  Bisectors geometry_;
  std::optional<Preference> preference_;
  double drift_;      ///< The best rank grows at least this fast with the radius.
  double scale_ = 0;  ///< Takes the band's radii into the range of a float.
  ChunkedArray<Bisector> bisectors_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> spare_children_;  ///< Pairs of nodes that a sweep has emptied.
  ListPool<Entry> entries_;
  ListPool<Offer> offers_;
  std::set<LeafOffer> sorted_offers_;
  std::multiset<LeafOffer, Unordered> spare_offers_;  ///< Storage that the set has given up.
  std::size_t pushes_until_sweep_ = 0;
  Scratch<std::uint32_t> scratch_;  ///< Indices, in turn_leaf() and sweep().

  double radius_ = 0;
  double step_ = 0;
  std::vector<std::uint32_t> path_;  ///< From the root to the radius's leaf.
};

}  // namespace packhunt
