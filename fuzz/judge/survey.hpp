#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/judge/trial.hpp"

namespace packhunt {

/// What came of playing generated sequences, every one of them judged.
struct Survey {
  std::uint64_t sequences = 0;
  std::uint64_t invalid = 0;
  std::optional<Trial> worst;  ///< The first invalid trial, or else the least failing area.

  void take(Trial trial);
};

/// Plays sequences of every family until either limit is reached, or one is invalid.
Survey survey_families(const Subject& subject, std::uint64_t seed, std::uint64_t sequences,
                       double seconds, std::size_t jobs);

struct FamilyDensity {
  std::string family;
  double mean = 0;  ///< The share of the container that is filled at the first rejection.
};

/// For each family, over `seeds` sequences of 200 circles with 1.1 times the container's area.
/// Every trial also goes to `survey`.
std::vector<FamilyDensity> mean_densities(const Subject& subject, std::uint64_t seeds,
                                          Survey& survey);

/// A family's radii for this packer and container, by default with 0.35 of its area. Throws
/// InputError if they would be too small.
std::vector<double> radii_of_family(const Subject& subject, std::string_view family,
                                    std::size_t count, std::optional<double> area,
                                    std::uint64_t seed);

/// `count` log-uniform radii that fill 0.35 of the container, or as many as the packer's least
/// radius allows.
std::vector<double> timed_radii(const Subject& subject, std::size_t count);

/// Nanoseconds a placed circle on those, at best.
double time_placement(const Subject& subject, std::size_t count, double seconds);

}  // namespace packhunt
