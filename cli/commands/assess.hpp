#pragma once

#include "cli/commands/arguments.hpp"
#include "cli/report/report.hpp"
#include "fuzz/cases/json.hpp"
#include "fuzz/hunt/hunt.hpp"

namespace packhunt {

// What audit, hunt and compare share.

/// A hunt that has not begun, as the arguments describe it.
HuntState new_hunt(const Subject& subject, const Arguments& arguments);
/// A hunt gets `seconds` unless it has a number of evaluations.
Budget budget_of(const Arguments& arguments, double seconds);
/// The sequences of the cases under --corpus, scaled to the container's short side.
std::vector<Sequence> corpus_starts(const Arguments& arguments, const Container& container);

/// What a hunt had spent when its present budget began.
struct Effort {
  double seconds = 0;
  std::uint64_t evaluations = 0;
};

/// The record, when it last fell, the rate and the time left.
std::string progress_text(const HuntState& state, const Effort& before, const Budget& budget);
std::string progress_text(const HuntState& state);
/// Runs a hunt to its end or to Ctrl-C, with live progress.
HuntState watch_hunt(HuntState state, const Budget& budget, const std::vector<Sequence>& starts);

/// Adds the packer's speed, unless it has proved invalid.
Assessment assess(HuntState state);
Json assessment_json(const Assessment& assessment, const Path& saved_case);
/// Assesses a hunt, adds it to the report and saves its best case in `folder`, under a name of its
/// own. A finding is named on standard error. Gives the assessment as JSON.
/// A case that lies under `corpus` already is an input, and stays as it is.
Json add_to_report(Report& report, HuntState state, const Path& folder,
                   const std::vector<std::string>& corpus = {});
bool has_finding(const Report& report);

}  // namespace packhunt
