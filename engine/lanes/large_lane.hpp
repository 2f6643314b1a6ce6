#pragma once

#include <vector>

#include "engine/lanes/lane.hpp"
#include "engine/lanes/track.hpp"

namespace packhunt {

/// L0, the lane of the large circles. With no tracks it is TLP. Otherwise each track offers the
/// place that lies past every circle in its way, and a circle takes the least offer that fits.
class LargeLane {
 public:
  /// Circles on tracks stand so many pads apart.
  static constexpr double kPadsApart = 4;

  LargeLane(double length, double width, std::vector<Track> tracks, const Rounding& rounding)
      : in_turn_(length, width, Gap::None, rounding),
        tracks_(std::move(tracks)),
        pad_(rounding.pad()) {}

  double length() const { return in_turn_.length(); }
  double width() const { return in_turn_.width(); }

  Spot next(double r) const;
  Fit fit(const Spot& spot) const { return in_turn_.fit(spot); }
  /// The spot must come from next(), and fit.
  void add(const Spot& spot);
  void reset();

  const std::vector<Circle>& circles() const { return placed_; }
  void recheck_invariants() const;

 private:
  Spot offer(const Track& track, double r) const;

  Lane in_turn_;
  std::vector<Track> tracks_;
  double pad_;
  std::vector<Circle> placed_;
};

}  // namespace packhunt
