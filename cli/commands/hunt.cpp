#include <fmt/core.h>

#include "cli/commands/assess.hpp"
#include "cli/commands/commands.hpp"
#include "cli/ledger.hpp"
#include "engine/input_error.hpp"
#include "fuzz/hunt/strategies.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr double kHuntSeconds = 30;

std::string verdict_text(const HuntState& state) {
  if (state.verdict() == Verdict::Refuted) {
    const Subject& subject = state.subject;
    const bool may_be_pads = !subject.is_outside() && !subject.claim.empty() &&
                             !Room(subject.container).area_of(find_claim(subject.claim));
    return coloured("refuted") +
           (may_be_pads ? ", but in so long a container rounding can do that" : "");
  }
  return coloured("survived") + (is_proved(state.subject) ? ", and a certificate proves the bound"
                                                          : ", which is not a proof");
}

std::string findings_text(const HuntState& state) {
  const Subject& subject = state.subject;
  const auto least = state.least_failing_area();
  const auto bound = bound_area(subject);
  std::string text;
  const auto add = [&](const std::string& label, const std::string& value) {
    text += fmt::format("{:21}{}\n", label + ":", value);
  };
  if (state.verdict() == Verdict::Invalid)
    add("Verdict", coloured("invalid") + " (" + state.record->outcome->fault + ")");
  if (state.fault_replays == false)
    add("Replays", "no: the fault needs more than the saved sequence");
  add("Least failing area",
      least                                 ? fmt::format("{}, with {}", area_text(least),
                                                          counted(circle_count(state.archive.best()->sequence), "circle"))
      : state.verdict() == Verdict::Invalid ? "none before the fault"
                                            : "none was found");
  add("Bound",
      bound ? area_text(bound) +
                  (subject.claim.empty() || subject.stated_bound ? "" : " (" + subject.claim + ")")
            : "no bound was given; --bound X tests one");
  if (bound && state.verdict() != Verdict::Invalid) add("Verdict", verdict_text(state));
  if (const auto proved = proved_area(subject)) add("Proved area", area_text(proved));
  if (const auto record = ledger_area(subject)) add("Corpus record", area_text(record));
  add("Packer", printable(subject.packer, 42) + " in " + container_text(subject.container));
  add("Effort",
      fmt::format("{} in {:.1f} s", count_text(state.evaluations, "sequence"), state.seconds));
  if (state.coverage.sequences > 0)
    add("Overlaps sought",
        fmt::format("in up to {}, and up to {:.0f}% full",
                    count_text(state.coverage.longest, "circle"), 100 * state.coverage.fullest));
  if (state.unplayed_starts > 0)
    add("Not played",
        counted(state.unplayed_starts, "case") + " of --corpus, as the hunt ended first");
  return text;
}

/// What to try next, where the result alone would mislead.
std::string advice_on(const HuntState& state) {
  if (!state.record) {
    return fmt::format(
        "the hunt found no rejection at all, so it says little of any bound. Give it more time or "
        "wider circles: it seeks one only among {}",
        count_text(Player::kMaxCircles, "circle"));
  }
  if (state.record->outcome->fault != fault::kNotDeterministic) return "";
  return "a new sequence must leave nothing of the last, and a copy must hold the whole state. If "
         "the packer is random by design, give --random";
}

ExitStatus conclude(const Assessment& assessment, const HuntFolder& folder, bool as_json) {
  const HuntState& state = assessment.state;
  const Path saved = state.record ? folder.best_case_path() : Path();
  const Table verdicts = verdict_table({assessment});
  write_file(folder.report_path(), html_of({"packhunt hunt", verdicts, {assessment}}), Sync::None);
  if (state.verdict() == Verdict::Invalid) note(describe(*state.record->outcome));
  if (const std::string advice = advice_on(state); !advice.empty()) note(advice);
  if (as_json) {
    Json json = assessment_json(assessment, saved);
    json["report"] = folder.report_path().string();
    json["interrupted"] = was_interrupted();
    print(json_text(json));
  } else {
    print(findings_text(state) +
          (state.record ? "Case:                " + saved.string() + "\n" : "") +
          "Report:              " + folder.report_path().string() + "\n");
  }
  return status_of(state.verdict() != Verdict::Survived);
}

/// Fills in the plan's state and starts, and gives its folder. Bad input leaves no new folder.
HuntFolder open_hunt(const HuntArguments& arguments, HuntPlan& plan) {
  std::optional<HuntFolder> folder;
  if (arguments.resume.empty()) {
    plan.state = new_hunt(arguments.subject(arguments.packer), arguments);
  } else {
    folder.emplace(HuntFolder::resume(arguments.resume));
    plan.state =
        resumed_hunt(folder->load(), arguments.subject_request(), arguments.search_request());
    std::error_code error;
    if (!arguments.out.empty() && !equivalent(Path(arguments.out), folder->path(), error))
      throw InputError(
          "--out differs from the checkpoint's. To change it, start a new hunt with --corpus");
  }
  check_strategies_to_leave_out(plan.state.schedule.without = arguments.without);
  plan.starts = corpus_starts(arguments, plan.state.subject.container);
  if (folder) return std::move(*folder);
  return arguments.out.empty() ? HuntFolder::create_under(kOutFolder)
                               : HuntFolder::create(arguments.out);
}

}  // namespace

ExitStatus run_hunt(const HuntArguments& arguments, Islands& islands) {
  HuntPlan plan{.state = {},
                .budget = arguments.budget(kHuntSeconds),
                .islands = &islands,
                .jobs_were_given = arguments.jobs.has_value()};
  plan.budget.stop_at = arguments.stop_at;
  plan.budget.verify_every = arguments.verify_every;
  if (!islands.is_root()) {
    // It gets its state from the root, which alone shows and saves.
    InterruptObserver quiet;
    drive_hunt(std::move(plan), quiet);
    return kNothingWrong;
  }
  const HuntFolder folder = open_hunt(arguments, plan);
  plan.folder = &folder;
  const Budget budget = plan.budget;
  const bool had_fault = plan.state.verdict() == Verdict::Invalid;
  const HuntState state = [&] {
    using enum TerminalObserver::Style;
    TerminalObserver observer(arguments.progress ? Logged : Plain);
    return drive_hunt(std::move(plan), observer);
  }();
  if (had_fault && state.verdict() != Verdict::Invalid)
    note("the checkpoint's fault did not show again; its case stays in the folder");
  const Assessment assessment = assess(state);
  if (assessment.state.verdict() != state.verdict()) folder.save(assessment.state);
  if (const auto warning = shortness_of(state, budget))
    note(*warning + ". Give it more --seconds; a program's starts count too");
  return conclude(assessment, folder, arguments.json);
}

}  // namespace packhunt
