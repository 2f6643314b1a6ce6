#pragma once

#include "bench/driver/driver.hpp"

namespace packhunt {

struct SlowestPlan {
  Subject subject;
  bool varies_container = true;
  RadiusLimits radii{};
  std::uint64_t seed = 1;
  double seconds = 0;
};

struct Slowest {
  /// A shorter sequence counts as this long, or one circle and a reset would be the slowest input.
  static constexpr std::size_t kLeastCounted = 100;

  /// The input that took the most time a circle, or else one on which the packer was invalid.
  /// Nothing if the hunt was stopped before it had timed any.
  std::optional<Case> found{};
  double ns_per_circle = 0;
  /// On as many mixed radii in the same container, unless it rejects the first of them.
  std::optional<double> mixed_ns_per_circle{};
  bool is_mixed = false;  ///< Those were the slowest of all, and are the input.
  bool was_stopped = false;
};

/// Hunts for the input on which a packer takes the most time a circle. Throws InputError.
Slowest hunt_slowest(const SlowestPlan& plan, BenchObserver& observer);

}  // namespace packhunt
