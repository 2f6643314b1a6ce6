#pragma once

#include "generators/radius_space.hpp"
#include "generators/sequence.hpp"

namespace packhunt {

/// Some steps pay only as two edits at once, so each is followed by another with this chance.
inline constexpr double kFurtherEditChance = 0.35;

/// mutate() and splice() keep no more runs than this. A longer sequence is edited as a pattern.
inline constexpr std::size_t kMaxMutatedRuns = 96;

/// One or a few random edits. The result is not empty, and its radii lie in the space.
void mutate(Sequence& sequence, const RadiusSpace& space, Random& random);

/// A stretch of `donor` put into `sequence`, so that parts that each spoil one lane can meet.
void splice(Sequence& sequence, const Sequence& donor, const RadiusSpace& space, Random& random);

/// A few random runs to start from.
Sequence draw_runs(const RadiusSpace& space, Random& random);

}  // namespace packhunt
