#pragma once

#include <rapidcheck.h>

#include <ostream>

#include "generators/radius_space.hpp"
#include "generators/sequence.hpp"

namespace packhunt {

/// Sequences from the families, from random runs, and from both spliced, with a total area near
/// `area`. They shrink by dropping runs, then shortening them, then rounding their radii.
rc::Gen<Sequence> arbitrary_sequence(const RadiusSpace& space, double area,
                                     std::size_t max_circles);

/// As in a case file, at full precision.
std::ostream& operator<<(std::ostream& out, const Run& run);

}  // namespace packhunt
