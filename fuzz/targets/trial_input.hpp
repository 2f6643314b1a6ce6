#pragma once

#include "fuzz/hunt/annealing.hpp"
#include "fuzz/targets/target.hpp"

namespace packhunt {

/// Fuzzer input format 2: one trial as the hunt plays it. It stops at an area, and ends with the
/// least circle that is rejected, so no time goes to circles that cannot matter.
///
/// Stored inputs depend on this format, which docs/formats.md describes. It must not change.
struct TrialInput {
  /// Nothing if the bytes after the header do not start with format 2's mark. Any that do are a
  /// trial.
  static std::optional<TrialInput> decode(ByteSpan body, const RadiusSpace& space,
                                          const Container& container);
  Bytes encode(std::uint16_t header) const;

  Territory territory;
  double limit = 0;
  Finish finish = Finish::ProbeOrFill;
  Pattern pattern{};

  Sequence candidate() const;
};

/// Plays the trial, and judges every circle that it placed.
FuzzResult play_input(const Subject& subject, const TrialInput& input);

}  // namespace packhunt
