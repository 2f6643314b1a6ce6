#pragma once

#include <vector>

#include "fuzz/judge/trial.hpp"

namespace packhunt {

/// A trial with all that the packer can say about it.
struct Explained {
  Trial trial;
  std::vector<Refusal> refusals{};  ///< Why the last circle did not fit each lane.
  std::vector<Region> regions{};
  std::vector<double> class_edges{};
};

/// A packer in another language has nothing to say, and is not started.
Explained explain(const Subject& subject, Trial trial);

/// One line for each lane, or one for a packer that has none.
std::vector<std::string> describe(const std::vector<Refusal>& refusals);

}  // namespace packhunt
