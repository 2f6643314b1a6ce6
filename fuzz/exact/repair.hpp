#pragma once

#include "fuzz/exact/verifier.hpp"

namespace packhunt {

/// What makes a packing exactly valid while its centres stay where they are.
struct Repair {
  /// The greatest double up to 1 by which every radius can be multiplied. Radii may then be
  /// rounded down.
  double factor = 1;
  /// Set if no factor above zero will do. It is a defect that remains.
  std::optional<Defect> hopeless{};

  /// The shares that are lost of each radius, and of the circles' area.
  double radius_loss() const { return 1 - factor; }
  double area_loss() const { return radius_loss() * (1 + factor); }
};

/// The verifier has the last word on the result.
Repair find_repair(const ExactPacking& packing, const Rational& spacing = 0,
                   const Rational& margin = 0);

/// Why the packing cannot be repaired.
std::string describe_hopeless(const Defect& defect,
                              const std::function<std::string(std::size_t)>& name);

}  // namespace packhunt
