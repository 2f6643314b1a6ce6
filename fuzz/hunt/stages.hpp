#pragma once

#include "fuzz/hunt/hunt_state.hpp"
#include "fuzz/hunt/walker.hpp"

namespace packhunt {

// The search against a packer that closes lanes. After the best known way to close some lanes, a
// walk seeks the least area that closes the next, or the least that ends in a rejection.

/// A walk on the task that is most owed.
Walker start_on_a_stage(HuntState& state, const RadiusSpace& space, Random& random);

/// Keeps the walker's best as a lead, and as the next stage's opening if it is the best of all.
void learn_stage(HuntState& state, const Walker& walker);

}  // namespace packhunt
