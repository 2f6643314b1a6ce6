#pragma once

#include <algorithm>
#include <vector>

#include "generators/random.hpp"

namespace packhunt {

/// The radii that a generator may use, and those at which the packer's behaviour changes.
struct RadiusSpace {
  double min = 0;
  double max = 0;
  /// Descending. An edge belongs to the class below it.
  std::vector<double> edges;

  double clamp(double radius) const { return std::clamp(radius, min, max); }
  /// The same space cut to [low, high], with the edges that lie in it.
  RadiusSpace within(double low, double high) const;

  /// An edge, more often a high one. The least radius counts as the last.
  double draw_edge(Random& random) const;
  /// A radius from anywhere in the space, more often a large one or one beside an edge.
  double draw(Random& random) const;
};

/// `radius` moved by a number of ulps.
double step_ulps(double radius, int ulps);

}  // namespace packhunt
