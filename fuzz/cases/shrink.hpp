#pragma once

#include <atomic>

#include "fuzz/cases/case.hpp"

namespace packhunt {

struct ShrinkOptions {
  /// A plain rejection's area may rise by this share, and a refutation's up to its bound.
  static constexpr double kAreaSlack = 0.01;

  bool keep_area = false;  ///< The failing area may not rise at all.
  double seconds = 60;
  const std::atomic<bool>* stop = nullptr;  ///< Another thread may end it early with this.
};

/// A trial with the same finding, and with a shorter pattern, fewer circles or shorter decimals
/// wherever one step can get them. Throws InputError unless `start` has a fault or a rejection.
Trial shrink(const Subject& subject, Trial start, const ShrinkOptions& options = {});

/// The case of a trial that came from shrinking `original`.
Case shrunk_case(const Case& original, const Trial& shrunk);

}  // namespace packhunt
