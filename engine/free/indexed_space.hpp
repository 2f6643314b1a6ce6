#pragma once

#include <array>
#include <optional>
#include <vector>

#include "engine/free/band.hpp"
#include "engine/free/contacts.hpp"

namespace packhunt {

/// All the room left in a container, holes included. It gives the positions that FreeSpace gives,
/// in about logarithmic time. Queries update the index, so use it from one thread at a time.
///
/// The best position touches two obstacles, so it lies on a bisector. For each octave of radii that
/// is asked for, a queue holds the bisectors of the sites that are cheap enough to matter. Nothing
/// is updated when a circle is placed: a bisector is cut when it offers a position that is not
/// free. The index only says where to look, and Contacts has the last word.
class IndexedSpace {
 public:
  IndexedSpace(const Container& container, const Preference& preference);

  /// The free position of least cost, and the leftmost of those that tie up to rounding.
  std::optional<Point> best(double r);
  bool has_room(double r);
  /// The corners of the region where the centre may lie. Some come more than once.
  const std::vector<Point>& contacts(double r);

  void add(const Circle& circle);
  void clear();

 private:
  enum class Extent {
    Any,       ///< One position.
    Leftmost,  ///< Of those that tie with the best, the leftmost of each level.
    Chain,     ///< All that a chain of ties links to the best.
    All,
  };

  void collect(double r, Extent extent);
  Band& band_of(double r, bool seeks_best);
  double least_cost(const Circle& circle) const {
    return preference_.cost({circle.x, circle.y}) - circle.r;
  }
  void announce(std::size_t index);
  bool needs_next_leaf(const Band& band) const;
  void try_corners(Band& band);
  void see(Band& band, Site& site);
  void drain(Band& band);
  void drain(BisectorQueue& queue, bool is_floor);
  bool try_offer(BisectorQueue& queue, const BisectorQueue::Offer& offer);
  bool touch_all_pairs(Point centre, double reach);
  void keep(Point position);
  double end_of_chain();
  std::optional<Point> clear_winner() const;
  Point replay_scan();

  Preference preference_;
  Contacts contacts_;
  Bisectors geometry_;
  SiteTree tree_;
  BisectorFinder finder_;
  std::uint64_t count_ = 0;
  std::vector<Band> bands_;
  std::array<std::uint8_t, 64> band_at_{};  ///< For each bit, one more than its index, or zero.

  // The query in hand.
  double r_ = 0;
  double tie_ = 0;
  Extent extent_ = Extent::Any;
  double least_ = 0;    ///< The least cost found.
  double ceiling_ = 0;  ///< No position that costs more is needed.
  double floor_x_ = 0;  ///< Nor one on the floor to the right of this.
  bool has_skipped_ = false;
  std::vector<Point> positions_;  ///< Those in the container's corners come first.
  std::set<double> costs_;        ///< Theirs, for a chain.
  std::size_t corners_ = 0;
  std::vector<Site> touched_;
  std::vector<Circle> near_;
};

}  // namespace packhunt
