#pragma once

#include <vector>

#include "engine/lanes/meeting.hpp"
#include "engine/lanes/track.hpp"
#include "engine/paper/square_layout.hpp"

namespace packhunt {

/// All that a SquarePacker is made from.
struct SquarePlan {
  LanePlan large;
  std::vector<LanePlan> lanes;  ///< In the order tried.
  double min_radius;
  Classes classes;
  Gap gap;
  Meeting meeting;
  std::vector<Track> tracks{};  ///< Of L0, if it does not take its sides in turn.

  /// So many lanes can be closed while a later one still takes circles.
  std::size_t closable_lanes() const {
    return meeting == Meeting::Touching && classes.count() > kFirstTiny ? lanes.size() - 1 : 0;
  }
};

/// The paper's square. Throws InputError for an option past its limit.
SquarePlan plan_square(const Container& container, const SquareOptions& options);

}  // namespace packhunt
