#pragma once

#include "generators/pattern_mutations.hpp"

namespace packhunt {

/// No ramp or copy steps by more than this factor.
inline constexpr double kSteepest = 4;

/// The same bits everywhere, and accurate for a base within a hair of one.
double portable_power(double base, double exponent);
/// Rounded, and at least one.
std::size_t count_times(std::size_t count, double factor);

/// Draws phrases, and their parts, that are sized to the container.
struct PhraseDrawer {
  Phrase phrase();
  Phrase ramp();
  Phrase motif();

  /// For `steps` of a ramp or of copies: a hair, or a change of up to thirty-fold over them all.
  double ratio(std::size_t steps);
  std::size_t count(std::size_t most);
  /// A radius at which so many circles in a row are about as long as the container.
  double radius_for_row(std::size_t length);

  const PatternSpace& space;
  Random& random;
};

}  // namespace packhunt
