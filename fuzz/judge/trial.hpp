#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fuzz/exact/verifier.hpp"
#include "fuzz/judge/subject.hpp"
#include "generators/sequence.hpp"

namespace packhunt {

enum class Verdict { Survived, Refuted, Invalid };

const char* to_string(Verdict verdict);

/// What a packer did with a sequence, up to its first rejection.
struct Outcome {
  Verdict verdict = Verdict::Survived;
  std::size_t placed = 0;
  /// The area up to and including the rejected circle, if there was one.
  std::optional<double> failing_area{};
  std::string fault{};       ///< For an invalid outcome, a name from packer_fault.hpp.
  std::string detail{};      ///< The fault in words.
  std::string placements{};  ///< A digest of every bit of every centre.

  bool is_finding() const { return verdict != Verdict::Survived; }
};

struct Trial {
  Outcome outcome;
  Sequence sequence;  ///< As far as it was played.
  std::vector<Circle> circles;
  std::vector<Defect> defects;
};

/// Resets the packer, plays the sequence and judges the result exactly. Properties, fuzz targets,
/// hunts and replays all get their verdicts here. Throws InputError for a radius past a limit.
Trial judge(const Subject& subject, Packer& packer, const Sequence& sequence);

/// The same on a new packer, played twice so that one that is not deterministic is found out. A
/// random subject is played once.
Trial judge(const Subject& subject, const Sequence& sequence);

/// Judges a run that was seen, with no packer: the circle after the last centre was rejected.
Trial judge_placements(const Subject& subject, const Sequence& sequence,
                       const std::vector<Point>& centres);
std::vector<Point> centres_of(const std::vector<Circle>& circles);

/// Judges circles that are already placed, and makes `trial` invalid if they are.
void inspect(const Subject& subject, Trial& trial);
void inspect(const Subject& subject, Trial& trial, const VerifyOptions& options);

/// The outcome of a packer that threw `error` after placing `placed` circles.
Outcome faulted(const std::exception& error, std::size_t placed);

/// The outcome in one line.
std::string describe(const Outcome& outcome);
/// The same, with the subject's bound.
std::string describe(const Subject& subject, const Outcome& outcome);

}  // namespace packhunt
