#pragma once

namespace packhunt {

/// A line along a lane on which circles slide in.
struct Track {
  double share;     ///< 0 for circles that touch the lane's first side, and 1 for the other.
  double handicap;  ///< A length that is added to its offers when they are compared.
};

}  // namespace packhunt
