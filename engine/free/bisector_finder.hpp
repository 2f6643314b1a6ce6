#pragma once

#include <optional>
#include <vector>

#include "engine/free/arcs.hpp"
#include "engine/free/bisector.hpp"
#include "engine/free/preference.hpp"
#include "engine/free/scratch.hpp"
#include "engine/free/site_tree.hpp"

namespace packhunt {

/// Finds a site's bisectors with the walls and with older sites, for a range of radii. They hold
/// every free position that touches both, and a later site can only take from those.
class BisectorFinder {
 public:
  /// A circle on a slope as slight as this counts as held, since it may tie with where it would
  /// roll.
  static constexpr double kLevelSlope = 1.0 / 64;

  BisectorFinder(const Container& container, const Preference& preference)
      : geometry_(container), preference_(preference) {}

  /// False if no circle of radius `low` or more can touch the site. `seeks_best` leaves out the
  /// bisectors from which a circle could always roll to a better place.
  bool search(const SiteTree& tree, const Site& site, double low, double high, bool seeks_best);
  const std::vector<Bisector>& found() const { return found_; }

  /// After a search that gave false: whether what it met shuts this radius out too.
  bool shuts_out(double r);

  /// True only if no circle of radius `r` or more can touch any of these sites. It tests them all
  /// at once, which can succeed only if they lie close together for that radius.
  bool shuts_out_all(const SiteTree& tree, const std::vector<Site>& sites, double r);

 private:
  struct Neighbour {
    Obstacle obstacle;
    bool is_older;
  };

  /// What an obstacle blocks for two radii, each in one half.
  struct TwoArcs {
    DoublePair from;
    DoublePair to;

    Arc operator[](int half) const { return {from[half], to[half]}; }
  };

  void explore(Arc arc, double low, double high, double sight, std::size_t most);
  Circle cover(Arc arc, double r) const;
  bool gather(const Circle& disc, std::size_t most);
  TwoArcs blocked_by(const Obstacle& obstacle, DoublePair r) const;
  void add_open_arcs(Arc arc, double low, double high);
  void add_bisectors(std::size_t first_arc, double low, double high);
  Bisector bisector_with(const Obstacle& partner, int side, double low, double high) const;
  bool may_hold(Bisector& bisector) const;
  void add_free_parts(Bisector& bisector);

  Bisectors geometry_;
  Preference preference_;
  // The search in hand.
  const SiteTree* tree_ = nullptr;
  Site site_{};
  bool seeks_best_ = true;
  bool is_open_ = false;
  std::vector<Neighbour> near_;
  Scratch<TwoArcs> blocked_;       ///< By each of them, for the least and the greatest radius.
  Scratch<Arc> arcs_;              ///< A stack of the directions that are still open.
  Scratch<std::uint32_t> picked_;  ///< Neighbours, or their sides.
  Scratch<Bisector> held_;         ///< Before they are cut.
  std::vector<Bisector> found_;
};

}  // namespace packhunt
