#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/lanes/spacing.hpp"

// The prover works in doubles and by sampling. Nothing that it finds is trusted.

namespace packhunt {

/// Constants are written with six decimals.
inline double round_down(double value) { return std::floor(value * 1e6) / 1e6; }
inline double round_up(double value) { return std::ceil(value * 1e6) / 1e6; }

inline double half_area(double r) { return std::numbers::pi / 2 * r * r; }
/// In a lane of width 1.
inline double unit_step(double a, double b) { return slp_step(Gap::Max, 1, a, b, 0); }

/// δ(q) of the paper's Lemma 1: the least density of a dense block whose radii are at least q.
inline double dense_block_density(double q) {
  const double worst = std::max(q, 1.0 / 3);
  return std::numbers::pi * std::min(q, worst * worst / std::sqrt(4 * worst - 1));
}

struct Range {
  double low;
  double high;
};

/// Samples the range, and then again around the best sample.
template <class Function>
double greatest(Range range, Function function) {
  constexpr int kSteps = 16;
  constexpr int kZooms = 4;
  double best = -HUGE_VAL;
  double at = range.low;
  for (int zoom = 0; zoom < kZooms; ++zoom) {
    const double spacing = (range.high - range.low) / kSteps;
    for (int i = 0; i <= kSteps; ++i) {
      const double x = range.low + i * spacing;
      const double value = function(x);
      if (value > best) at = x;
      best = std::max(best, value);
    }
    range = {std::max(range.low, at - spacing), std::min(range.high, at + spacing)};
  }
  return best;
}

template <class Function>
double greatest(Range first, Range second, Function function) {
  return greatest(
      first, [&](double a) { return greatest(second, [&](double b) { return function(a, b); }); });
}

}  // namespace packhunt
