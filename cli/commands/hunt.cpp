#include <fmt/core.h>

#include <future>

#include "cli/commands/assess.hpp"
#include "cli/commands/commands.hpp"
#include "cli/ledger.hpp"
#include "engine/input_error.hpp"
#include "fuzz/hunt/hunt_folder.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr double kHuntSeconds = 30;
constexpr double kSaveEvery = 2;
constexpr double kSaveRecordEvery = 0.4;

/// Options that describe the hunt may be repeated on --resume, but not changed.
HuntState resumed(HuntState state, const Arguments& arguments) {
  const Subject stored = state.subject;
  state.subject = arguments.replay_options().subject_for(stored);
  const auto refuse_change = [](const char* option, bool changed) {
    if (changed)
      throw InputError(fmt::format(
          "{} differs from the checkpoint's. To change it, start a new hunt with --corpus",
          option));
  };
  refuse_change("--packer", state.subject.packer != stored.packer &&
                                !(stored.is_external() && state.subject.is_external()));
  refuse_change("--claim", !arguments.claim.empty() && arguments.claim != stored.claim);
  refuse_change("--container",
                !arguments.container.empty() && arguments.parsed_container() != stored.container);
  refuse_change("--bound", arguments.bound && arguments.bound != stored.stated_bound);
  refuse_change("--seed", arguments.seed && arguments.seed != state.seed);
  refuse_change("--min-radius", arguments.min_radius && arguments.min_radius != state.min_radius);
  refuse_change("--max-radius", arguments.max_radius && arguments.max_radius != state.max_radius);
  refuse_change("--random", arguments.random && !stored.is_random);
  refuse_change("--no-hints", arguments.no_hints && state.use_hints);
  refuse_change("--out",
                !arguments.out.empty() && !equivalent(Path(arguments.out), Path(arguments.resume)));
  return state;
}

/// Saves every few seconds, and soon after a record. It announces only what it has saved. Those
/// saves run on their own thread, so that a slow disk delays neither Ctrl-C nor other islands.
class Keeper {
 public:
  Keeper(HuntFolder folder, bool always_show)
      : folder_(std::move(folder)), progress_(always_show) {}

  const HuntFolder& folder() const { return folder_; }

  /// Throws what the last save threw.
  bool is_due() {
    if (saving_.valid()) {
      if (saving_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return false;
      progress_.show(saving_.get());
      saved_ = {};
    }
    return !looked_ || looked_->seconds() >= kSaveRecordEvery;
  }

  void offer(HuntState state, const Effort& before, const Budget& budget) {
    const bool first = !std::exchange(looked_, Stopwatch());
    if (!first && state.least_failing_area() == saved_area_ && saved_.seconds() < kSaveEvery)
      return;
    // A folder stays free for another try until the packer has shown that it runs.
    if (first && state.subject.is_external() && !state.record) return;
    saved_area_ = state.least_failing_area();
    saving_ = std::async(std::launch::async, [this, state = std::move(state), before, budget] {
      write(state);
      return progress_text(state, before, budget);
    });
  }

  void save_now(const HuntState& state) {
    if (saving_.valid()) progress_.show(saving_.get());
    write(state);
  }

 private:
  void write(const HuntState& state) const {
    try {
      folder_.save(state);
    } catch (const InputError&) {
      if (const auto best = state.best_case()) {
        note("the hunt cannot save, so its best case follows");
        std::fputs(case_text(*best).c_str(), stderr);
      }
      throw;
    }
  }

  HuntFolder folder_;
  ProgressLine progress_;
  std::optional<Stopwatch> looked_;
  Stopwatch saved_;
  std::optional<double> saved_area_;
  std::future<std::string> saving_;  ///< Gives the line of progress. Last, so that it ends first.
};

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
  add("Least failing area",
      least ? fmt::format("{}, with {}", area_text(least),
                          counted(circle_count(state.archive.best()->sequence), "circle"))
            : "none: no circle was rejected");
  add("Bound",
      bound ? area_text(bound) +
                  (subject.claim.empty() || subject.stated_bound ? "" : " (" + subject.claim + ")")
            : "no bound was given; --bound X tests one");
  if (bound && state.verdict() != Verdict::Invalid)
    add("Verdict", state.verdict() == Verdict::Refuted
                       ? coloured("refuted")
                       : coloured("survived") + ", which is not a proof");
  if (const auto proved = proved_area(subject)) add("Proved area", area_text(proved));
  if (const auto record = ledger_area(subject)) add("Corpus record", area_text(record));
  add("Packer", printable(subject.packer, 42) + " in " + container_text(subject.container));
  add("Effort",
      fmt::format("{} in {:.1f} s", count_text(state.evaluations, "sequence"), state.seconds));
  return text;
}

ExitStatus conclude(const Assessment& assessment, const HuntFolder& folder, bool as_json) {
  const HuntState& state = assessment.state;
  const Path saved = state.record ? folder.best_case_path() : Path();
  const Table verdicts = verdict_table({assessment});
  write_file(folder.report_path(), html_of({"packhunt hunt", verdicts, {assessment}}), Sync::None);
  if (state.verdict() == Verdict::Invalid) note(describe(*state.record->outcome));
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

}  // namespace

ExitStatus run_hunt(const Arguments& arguments, Islands& islands) {
  std::optional<Keeper> keeper;
  HuntState state;
  std::vector<Sequence> starts;
  if (islands.is_root() && !arguments.resume.empty()) {
    keeper.emplace(HuntFolder::resume(arguments.resume), arguments.progress);
    state = resumed(keeper->folder().load(), arguments);
  } else if (islands.is_root()) {
    state = new_hunt(arguments.subject(arguments.packer), arguments);
  }
  if (islands.is_root()) starts = corpus_starts(arguments, state.subject.container);
  if (islands.is_root() && !keeper) {
    keeper.emplace(arguments.out.empty() ? HuntFolder::create_under(kOutFolder)
                                         : HuntFolder::create(arguments.out),
                   arguments.progress);
  }
  Budget budget = budget_of(arguments, arguments.seconds.value_or(kHuntSeconds));
  const Budget whole = budget;
  const Effort before{state.seconds, state.evaluations};
  islands.set_out(state, budget, arguments.jobs.has_value());

  catch_interrupts();
  Hunt running(std::move(state), budget, starts);
  for (bool over = false; !over;) {
    if (keeper && keeper->is_due())
      keeper->offer(islands.with_others(running.snapshot()), before, whole);
    const bool ended = running.wait(0.05);
    if (was_interrupted()) running.stop();
    over = islands.exchange(running, ended, was_interrupted());
  }
  state = islands.with_others(running.finish());
  if (!keeper) return kNothingWrong;
  keeper->save_now(state);
  const Assessment assessment = assess(state);
  if (assessment.state.verdict() != state.verdict()) keeper->save_now(assessment.state);
  return conclude(assessment, keeper->folder(), arguments.json);
}

}  // namespace packhunt
