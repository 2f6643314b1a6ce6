#pragma once

#include <cmath>
#include <vector>

#include "fuzz/judge/trial.hpp"

namespace packhunt {

/// Finds a packer's class edges from its behaviour alone: the radii, descending and exact to the
/// ulp, at which the place of the circle after one of that radius jumps. It gives those
/// that it has found after `seconds`. `asked` always holds the
/// sequence being played, in case the packer throws.
std::vector<double> find_edges(Packer& packer, const RadiusSpace& space, Sequence& asked,
                               double seconds = HUGE_VAL);

}  // namespace packhunt
