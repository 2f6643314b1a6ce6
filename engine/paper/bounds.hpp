#pragma once

#include "engine/container.hpp"

namespace packhunt {

// The paper's figures, in millionths so that a judge can read them exactly.
inline constexpr long kTheorem1Slope = 528607;
inline constexpr long kTheorem1Offset = 457876;
inline constexpr long kTheorem2Density = 350389;
inline constexpr long kTheorem3Density = 375898;
inline constexpr long kMillion = 1000000;

/// Whether Theorem 2, on the square at the origin, claims more of this container than Theorem 1.
inline bool theorem2_claims_more(const Container& container) {
  const double b = container.long_side() / container.short_side();
  return kTheorem1Slope * b - kTheorem1Offset < kTheorem2Density;
}

}  // namespace packhunt
