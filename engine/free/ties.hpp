#pragma once

#include <vector>

#include "engine/free/contacts.hpp"
#include "engine/free/preference.hpp"
#include "engine/free/scratch.hpp"
#include "engine/free/site_tree.hpp"

namespace packhunt {

/// Chooses among free positions whose costs differ by rounding, as FreeSpace does. It meets them in
/// the order of its scan, and takes one that is cheaper by more than a tie, or within a tie and
/// further left. So the order can matter, and stored cases depend on it.
class Ties {
 public:
  /// Costs that differ by no more than so many pads tie. FreeSpace has the same number.
  static constexpr double kTiePads = 256;
  /// Two steps of the grid of exact fits, onto which a contact may be moved.
  static constexpr double kGridPads = 0x1p27;

  Ties(const Container& container, const Preference& preference)
      : preference_(preference), contacts_(container) {}

  void start(double r);
  double tie() const { return tie_; }
  double least_cost() const { return least_cost_; }

  void add(Point position);
  /// Call it after each add() or after none. No greater cost is linked to the least by ties.
  double extend_chain();

  struct Winner {
    Point position;
    /// Others have the same x and win as surely. Of them all, the scan keeps the first it meets.
    bool has_twins = false;
  };

  /// The position that wins in any order, if there is one. Others that were left out may lie to the
  /// right of one that was added, and cost up to `doubt` less than it, and up to `least_doubt` less
  /// than the least cost.
  std::optional<Winner> leftmost_winner(double doubt, double least_doubt) const;
  /// Whether all the positions up to this cost tie with each other.
  bool are_one_tie(double ceiling) const;
  /// Scans the touched sites as FreeSpace would, for the positions up to this cost.
  Point replay_scan(const SiteTree& tree, double ceiling);

  [[deprecated("use leftmost_winner()")]] std::optional<Point> clear_winner(double doubt) const {
    const std::optional<Winner> winner = leftmost_winner(doubt, doubt);
    return winner && !winner->has_twins ? std::optional(winner->position) : std::nullopt;
  }

  std::vector<Point> positions;
  std::size_t corners = 0;    ///< So many of them, the first, lie in the container's corners.
  std::vector<Site> touched;  ///< By the others.

 private:
  Preference preference_;
  Contacts contacts_;
  double r_ = 0;
  double tie_ = 0;
  double least_cost_ = 0;
  std::vector<double> costs_;  ///< Ascending, and each once.
  double chain_end_ = 0;
  Scratch<Circle> near_;
};

}  // namespace packhunt
