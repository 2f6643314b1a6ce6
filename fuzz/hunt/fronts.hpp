#pragma once

#include "fuzz/hunt/hunt_state.hpp"
#include "fuzz/hunt/walker.hpp"

namespace packhunt {

// Where a new walk works: on a kind of failure, or on a stage. Each has a share of the hunt, by how
// near it has come to the record and by what it has lately gained.

/// 1 for an area at the record, and half as much for each `halving` share above it.
double nearness(const HuntState& state, double area, double halving);

/// Sets the walker's kind, and gives the radii that it allows.
RadiusSpace choose_kind(HuntState& state, const RadiusSpace& space, Walker& walker);

/// Charges a new walk's whole life to its strategy and its front. By instalments, the walks that
/// start meanwhile would all go the same way.
void charge(HuntState& state, const Walker& walker);
/// The walker has lowered the best of a kind or a stage, which is worth `weight` of the record's.
void credit(HuntState& state, const Walker& walker, double before, double after, double weight);

/// The archive that a walker starts from and adds to.
const Archive& archive_of(const HuntState& state, const Walker& walker);
Archive& archive_of(HuntState& state, const Walker& walker);

}  // namespace packhunt
