#pragma once

#include "bench/driver/judged_timer.hpp"
#include "bench/driver/saved_run.hpp"

namespace packhunt {

/// A workload, and the judged packings of its sequences.
struct Rung {
  Workload workload;
  std::vector<JudgedPacking> packings{};

  std::size_t placed() const;
  double seconds() const;
};

/// Makes the workloads of one family for one packer, and has each packed and judged once.
class Ladder {
 public:
  Ladder(JudgedTimer& timer, const RadiusSpace& space, std::string family, std::uint64_t seed);

  /// Sizes that rise tenfold up to `most`, for as long as a pass takes under `seconds`. However
  /// slow the packer, it is given one circle.
  std::vector<Rung> climb(std::size_t most, double seconds);
  /// Those of the workloads, which must rise, that it packs before one takes over `seconds`.
  std::vector<Rung> repeat(const std::vector<Workload>& workloads, double seconds);
  /// That one, if there was one, with the seconds that it had taken.
  const std::optional<std::pair<Workload, double>>& unfinished() const { return unfinished_; }
  /// The mean density, as `compare` defines it, over the sequences that end within `seconds`.
  /// Nothing if the radii are too small to bring a rejection.
  Density density(double seconds);

 private:
  /// False if it was cut short.
  bool add_sequence(Rung& rung, double seconds);

  JudgedTimer& timer_;
  RadiusSpace space_;
  std::string family_;
  std::uint64_t seed_;
  std::optional<std::pair<Workload, double>> unfinished_;
};

}  // namespace packhunt
