#pragma once

#include "fuzz/judge/trial.hpp"

namespace packhunt {

struct ShrinkOptions {
  /// A plain rejection's area may rise by this share, and a refutation's up to its bound.
  static constexpr double kAreaSlack = 0.01;

  bool keep_area = false;  ///< The failing area may not rise at all.
  double seconds = 60;
};

/// A trial with the same finding, and with a shorter pattern, fewer circles or shorter decimals
/// wherever one step can get them. `start` must have a fault or a rejection.
Trial shrink(const Subject& subject, Trial start, const ShrinkOptions& options = {});

}  // namespace packhunt
