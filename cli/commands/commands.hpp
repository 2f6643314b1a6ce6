#pragma once

#include "cli/commands/arguments.hpp"
#include "fuzz/hunt/islands.hpp"

namespace packhunt {

enum ExitStatus { kNothingWrong = 0, kFinding = 1, kBadInput = 2 };

inline ExitStatus status_of(bool finding) { return finding ? kFinding : kNothingWrong; }

/// Where results go when no --out is given.
inline constexpr const char* kOutFolder = "packhunt-out";

// Each throws InputError for bad usage or input.

ExitStatus run_audit(const Arguments& arguments);
ExitStatus run_pack(const Arguments& arguments);
ExitStatus run_verify(const Arguments& arguments);
ExitStatus run_gen(const Arguments& arguments);
ExitStatus run_survey(const Arguments& arguments);
ExitStatus run_hunt(const Arguments& arguments, Islands& islands);
ExitStatus run_compare(const Arguments& arguments);
ExitStatus run_tune(const Arguments& arguments);
ExitStatus run_prove(const Arguments& arguments);
ExitStatus run_shrink(const Arguments& arguments);
ExitStatus run_replay(const Arguments& arguments);
ExitStatus run_report(const Arguments& arguments);
ExitStatus run_corpus_merge(const Arguments& arguments);
ExitStatus run_corpus_seeds(const Arguments& arguments);
ExitStatus run_serve(const Arguments& arguments);
ExitStatus run_list(const Arguments& arguments);

}  // namespace packhunt
