#pragma once

#include <rapidcheck.h>

#include <ostream>

#include "generators/pattern.hpp"
#include "generators/radius_space.hpp"
#include "generators/sequence.hpp"

namespace packhunt {

/// Ramps and motifs, the families, random runs, and the last two spliced, with a total area near
/// `area`. They shrink by dropping phrases and runs, then shortening them, then rounding.
rc::Gen<Pattern> arbitrary_pattern(const RadiusSpace& space, double area, std::size_t max_circles);
/// Their expansions.
rc::Gen<Sequence> arbitrary_sequence(const RadiusSpace& space, double area,
                                     std::size_t max_circles);

/// As in a case file, at full precision.
std::ostream& operator<<(std::ostream& out, const Run& run);
std::ostream& operator<<(std::ostream& out, const Phrase& phrase);

}  // namespace packhunt
