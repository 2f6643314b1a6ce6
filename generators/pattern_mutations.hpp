#pragma once

#include "generators/pattern.hpp"

namespace packhunt {

/// What patterns are drawn and mutated within.
struct PatternSpace {
  RadiusSpace radii;
  double side = 1;  ///< The container's, so that a run can be about a row long.
  std::size_t max_circles = 1000;
};

/// A ramp, a repeated motif or scaled copies, perhaps after another.
Pattern draw_pattern(const PatternSpace& space, Random& random);

/// One or a few random edits. The result is not empty.
void mutate(Pattern& pattern, const PatternSpace& space, Random& random);

/// Makes the phrase `factor` times as fine: smaller circles, and more of them over the same length.
void refine(Phrase& phrase, double factor);

}  // namespace packhunt
