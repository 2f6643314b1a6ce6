#pragma once

#include <string_view>
#include <vector>

#include "fuzz/reference/rules.hpp"
#include "fuzz/targets/target.hpp"

namespace packhunt {

/// A mistake that an implementer might make, planted in the reference packer to show that the
/// harness can fail.
struct PlantedFault {
  std::string_view name;
  std::string_view summary;
  const Rules* rules;
  std::string_view packer = "square";
};

const std::vector<PlantedFault>& planted_faults();

/// Makes each fault a packer of its name. Those of `square` itself are held to Theorem 2's bound.
void register_planted_faults();

/// The fuzz target for the fault that $PACKHUNT_FAULT names.
FuzzTarget fault_target();

}  // namespace packhunt
