#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/container.hpp"

namespace packhunt {

/// What to find a bound for.
struct ProofGoal {
  std::string packer;
  Container container{};
  std::optional<double> min_radius{};
};

struct ProofOptions {
  std::size_t jobs = 1;
  /// Called from the caller's thread.
  std::function<void(const std::string&)> progress = [](const std::string&) {};
};

/// One way for the square to fail: its first `lanes` lanes are clear of large circles and full.
struct ProofCase {
  std::size_t lanes;
  double lane_area;   ///< With what the next lane holds before a large circle stops it.
  double large_area;  ///< An estimate.
};

struct Proof {
  std::string certificate;  ///< JSON that the checker has accepted.
  double bound = 0;
  std::vector<ProofCase> cases{};  ///< As shares of the square. The least sum limits the bound.
  double min_radius = 0;           ///< The bound is for radii from this on.
  std::optional<double> least_in_doubles{};  ///< From this radius on, it holds in doubles too.
};

/// The best bound that the search finds and the checker accepts, if any is above zero. The result
/// does not depend on `jobs`. Throws InputError for a packer that the argument does not cover.
std::optional<Proof> prove(const ProofGoal& goal, const ProofOptions& options = {});

}  // namespace packhunt
