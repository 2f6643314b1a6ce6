#pragma once

#include <map>
#include <optional>
#include <string>

#include "engine/container.hpp"
#include "generators/sequence.hpp"
#include "proof/check/certificate.hpp"
#include "proof/prover/lane_search.hpp"

namespace packhunt {

/// By how much each statement of docs/proofs.md held, at the least, wherever it applied.
using Slacks = std::map<std::string, double>;

/// The certificate's grades, with the losses that the checker works out for itself.
std::vector<GradeConstants> grades_of(const check::Certificate& certificate, const Design& design);

/// Spreads the radii under `least`, which a certificate leaves out, over those from there to
/// `most`.
Sequence raised(Sequence sequence, double least, double most);

/// Plays the sequence on the certificate's packer, up to its first rejection, and measures the
/// engine's circles against the certificate's constants. Nothing here checks the certificate.
Slacks measure_slacks(const check::Certificate& certificate, const Container& container,
                      const Sequence& sequence);

/// The first statement that fails by more than the pads allow, in words.
std::optional<std::string> find_breach(const Slacks& slacks);
/// The same where the pads are those of this container, and not of the unit square.
std::optional<std::string> find_breach_in(const Slacks& slacks, const Container& container);

}  // namespace packhunt
