#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace packhunt {

/// `count` circles of one radius in a row.
struct Run {
  double radius = 0;
  std::size_t count = 1;

  friend bool operator==(const Run&, const Run&) = default;
};

using Sequence = std::vector<Run>;

/// Appends a run, joined to the last one if their radii are equal. An empty run is dropped.
inline void extend(Sequence& sequence, const Run& run) {
  if (run.count == 0) return;
  if (!sequence.empty() && sequence.back().radius == run.radius) {
    sequence.back().count += run.count;
  } else {
    sequence.push_back(run);
  }
}

Sequence to_runs(std::span<const double> radii);
std::vector<double> to_radii(const Sequence& sequence);
/// The first `circles` circles, with equal neighbours joined.
Sequence prefix(const Sequence& sequence, std::size_t circles);

Sequence joined(Sequence first, const Sequence& second);

std::size_t circle_count(const Sequence& sequence);
double total_area(const Sequence& sequence);
double largest_radius(const Sequence& sequence);
/// Σr² / Σr: the radius of the circles that do the filling. Idle specks do not move it.
double grain(const Sequence& sequence);

}  // namespace packhunt
