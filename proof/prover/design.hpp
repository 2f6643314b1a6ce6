#pragma once

#include <string>
#include <vector>

#include "engine/lanes/frame.hpp"
#include "engine/lanes/large_lane.hpp"

namespace packhunt {

/// A packer's lanes and classes, read off the engine. The checker has its own copy of each packer,
/// so a certificate holds only if the two agree well enough.
struct Design {
  struct Lane {
    Frame frame;  ///< In the unit square.
    double length;
    // Its corners, in L0's coordinates.
    Point low;
    Point high;
    // The middle of its start, and the direction of its main stream, in the same coordinates.
    Point start{};
    Point heading{};

    /// Lanes stand some pads off their places, so a circle must reach in by more than that.
    bool is_entered_by(const Circle& large) const;
  };

  double width = 1;  ///< Of a lane, as a share of the short side.
  // As shares of that width. They are zero without classes.
  double medium_from = 0;
  double small_from = 0;
  std::vector<double> tiny_bounds{};  ///< q(3) and on. The last continues.
  std::vector<Lane> lanes{};          ///< None if the container is the lane.
  bool lanes_close = true;
  double min_radius = 0;                        ///< The packer's own, as a share of the short side.
  Frame large_frame{{}, Direction::Leftwards};  ///< Of L0, in the unit square.
  std::vector<Track> tracks{};
  std::string packer{};      ///< As a certificate must name it.
  double rounding_loss = 0;  ///< ζ, if the bound is to hold in doubles.

  /// L0 with no circles, and a little longer, so that no rounding makes it refuse one.
  LargeLane large_lane() const;
};

/// Throws InputError for a packer that docs/proofs.md does not cover.
Design design_of(const std::string& packer);

}  // namespace packhunt
