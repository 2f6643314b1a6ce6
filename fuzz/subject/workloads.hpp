#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "fuzz/subject/subject.hpp"
#include "generators/families.hpp"

namespace packhunt {

/// The share of the container that a workload fills: about what Theorem 2 claims.
inline constexpr double kUsualShare = 0.35;

/// A family's radii for this packer and container, by default with 0.35 of its area. Throws
/// InputError if they would be too small.
std::vector<double> radii_of_family(const Subject& subject, std::string_view family,
                                    std::size_t count, std::optional<double> area,
                                    std::uint64_t seed);

/// `count`, or fewer where the least radius would squeeze so many radii together, but at least one.
std::size_t roomy_count(std::size_t count, const Container& container, const RadiusSpace& space);

/// `count` log-uniform radii that fill 0.35 of the container, or as many as the packer's least
/// radius allows.
std::vector<double> timed_radii(const Subject& subject, std::size_t count);

/// The packer's radii with the default packer's class edges, so that all meet the same sequences.
RadiusSpace common_radius_space(const Subject& subject);

/// 200 radii with 1.1 times the container's area, on which a density is measured.
std::vector<double> overfull_radii(const Family& family, const Container& container,
                                   const RadiusSpace& space, std::uint64_t seed);

/// The radii that a user has allowed. A packer may be wrong outside them, and is not asked there.
struct RadiusLimits {
  std::optional<double> least{};
  std::optional<double> most{};

  /// What they leave of `space`. Throws InputError if that is nothing.
  RadiusSpace narrow(const RadiusSpace& space) const;

  std::vector<double> clamp(std::vector<double> radii) const {
    for (double& radius : radii)
      radius = std::min(std::max(radius, least.value_or(0)), most.value_or(HUGE_VAL));
    return radii;
  }
};

}  // namespace packhunt
