#pragma once

#include <span>

#include "engine/free/bisector_index.hpp"
#include "engine/free/scratch.hpp"
#include "engine/free/ties.hpp"

namespace packhunt {

/// All the room left in a container, holes included. It gives the positions that FreeSpace gives,
/// in about logarithmic time. Queries update the index, so use it from one thread at a time.
///
/// The best position touches two obstacles, so it lies on a bisector, and a band's queue offers
/// those in order. A bisector is cut only when a position that it has offered is not free, or is
/// taken. The index only says where to look, and Contacts has the last word.
class IndexedSpace {
 public:
  IndexedSpace(const Container& container, const Preference& preference);

  /// The free position of least cost, and the leftmost of those that tie up to rounding.
  std::optional<Point> best(double r);
  bool has_room(double r);
  /// The corners of the region where the centre may lie. Some come more than once. The
  /// radius must be at least a millionth of the short side.
  const std::vector<Point>& contacts(double r);
  /// The sites that those corners touch, which bound the region. Some come more than once.
  const std::vector<Site>& touched() const { return ties_.touched; }
  /// From a contact to the nearest obstacle but the two that it touches, up to `most`.
  double third_gap(const Circle& contact, double most) const;

  void add(const Circle& circle);
  void clear();
  /// In the order added. It takes linear time.
  std::vector<Circle> circles() const { return index_.circles(); }

  /// Checks each part of the index, and then holds its answers to those of an index that is built
  /// anew from the same circles. Throws std::logic_error if anything differs.
  void recheck_invariants() const;

 private:
  enum class Extent {
    Any,       ///< One position.
    Leftmost,  ///< Of those that tie with the best, the leftmost of each level.
    Chain,     ///< All that a chain of ties links to the best.
    All,
  };

  /// The offers that were passed over, since a free one lay to their left and cost no more.
  enum class Skipped { None, OnItsLevel, Dearer };

  /// An offer that was free, and which of the positions it gave.
  struct Tried {
    BisectorQueue* queue;
    BisectorQueue::Offer offer;
    std::size_t first;
    std::size_t end;
  };

  double least_doubt();
  void collect(double r, Extent extent);
  void search(Band& band);
  bool needs_next_leaf(const Band& band) const;
  void try_corners(Band& band);
  void drain(Band& band);
  void drain(BisectorQueue& queue, bool is_floor);
  double slack() const;
  std::span<const Point> try_offer(BisectorQueue& queue, const BisectorQueue::Offer& offer);
  std::optional<Obstacle> blocker_of(Point centre, std::uint32_t leaf);
  bool touch_all_pairs(Point centre);
  void keep(Point position);
  void check_against_new_index(const std::vector<Circle>& placed) const;

  Preference preference_;
  Contacts contacts_;
  Bisectors geometry_;
  BisectorIndex index_;

  // The query in hand.
  Ties ties_;
  double r_ = 0;
  double reach_ = 0;  ///< Contacts so near to an offer are tried with it.
  Extent extent_ = Extent::Any;
  double ceiling_ = 0;  ///< No position that costs more is needed.
  double floor_x_ = 0;  ///< Nor one to the right of this, once one is on the floor.
  Skipped skipped_ = Skipped::None;
  Scratch<Circle> near_;
  Scratch<Tried> tried_;  ///< Each drain starts again from the first offer.
};

}  // namespace packhunt
