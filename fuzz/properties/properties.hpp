#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/cases/case.hpp"

namespace packhunt {

/// Something that must be true of a packer on every sequence. `check` says what is not.
struct Property {
  std::string name;
  std::function<std::optional<std::string>(const Subject&, const Sequence&)> check;
  /// If set, it turns each drawn sequence into the one that is checked.
  std::function<Sequence(const Subject&, const Sequence&)> prepare{};
};

/// Every packing is valid, and the subject's bound holds if it has one. Each sequence is ended
/// early wherever a circle that the bound still allows would be rejected.
Property valid_and_within_bound();
/// A prefix is placed the same whatever follows, after a reset, and by a copy.
Property online();
/// Scaling the container and the radii by a power of two scales every centre exactly.
Property scales_exactly();

struct PropertyOptions {
  std::uint64_t seed = 1;
  int sequences = 200;
  std::size_t max_circles = 1000;
  bool shrink = true;
};

/// Runs RapidCheck. Gives the shrunk counterexample as a case, with what is wrong in its note.
std::optional<Case> find_counterexample(const Property& property, const Subject& subject,
                                        const PropertyOptions& options = {});

/// The `main` of a program that checks the three properties on a packer and saves what fails.
int run_properties(int argc, char** argv, const std::string& default_packer);

}  // namespace packhunt
