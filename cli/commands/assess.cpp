#include "cli/commands/assess.hpp"

#include <fmt/core.h>

#include <cmath>

#include "cli/ledger.hpp"
#include "fuzz/cases/corpus.hpp"
#include "fuzz/judge/packer_fault.hpp"
#include "fuzz/judge/survey.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {

namespace {

std::string duration_text(double seconds) {
  constexpr double kMinute = 60;
  constexpr double kHour = 3600;
  if (seconds < 2 * kMinute) return fmt::format("{:.0f} s", std::max(seconds, 0.0));
  return seconds < 2 * kHour ? fmt::format("{:.0f} min", seconds / kMinute)
                             : fmt::format("{:.1f} h", seconds / kHour);
}

}  // namespace

HuntState new_hunt(const Subject& subject, const Arguments& arguments) {
  return {subject, arguments.seed.value_or(1), arguments.min_radius, arguments.max_radius,
          !arguments.no_hints};
}

Budget budget_of(const Arguments& arguments, double seconds) {
  Budget budget{seconds, arguments.evaluations, arguments.stop_at, arguments.job_count(),
                arguments.verify_every};
  if (arguments.evaluations && !arguments.seconds) budget.seconds.reset();
  return budget;
}

std::vector<Sequence> corpus_starts(const Arguments& arguments, const Container& container) {
  std::vector<Sequence> starts;
  for (StoredCase& stored : load_cases({arguments.corpus.begin(), arguments.corpus.end()})) {
    const double scale = container.short_side() / stored.saved.subject.container.short_side();
    for (Run& run : stored.saved.sequence) run.radius *= scale;
    starts.push_back(std::move(stored.saved.sequence));
  }
  return starts;
}

std::string progress_text(const HuntState& state, const Effort& before, const Budget& budget) {
  const auto least = state.least_failing_area();
  const double seconds = state.seconds - before.seconds;
  const auto tried = static_cast<double>(state.evaluations - before.evaluations);
  std::string text = "least failing area " + (least ? fmt::format("{:.9g}", *least) : "-");
  if (!state.history.empty())
    text += "  fell " + duration_text(state.seconds - state.history.back().seconds) + " ago";
  if (seconds > 0) text += "  " + count_text(static_cast<std::size_t>(tried / seconds)) + "/s";
  double left = budget.seconds ? *budget.seconds - seconds : HUGE_VAL;
  if (budget.evaluations && tried > 0)
    left = std::min(left, (static_cast<double>(*budget.evaluations) / tried - 1) * seconds);
  return left == HUGE_VAL ? text : text + "  " + duration_text(left) + " left";
}

std::string progress_text(const HuntState& state) { return progress_text(state, {}, {}); }

HuntState watch_hunt(HuntState state, const Budget& budget, const std::vector<Sequence>& starts) {
  const ProgressLine progress;
  const Effort before{state.seconds, state.evaluations};
  const std::string name = printable(state.subject.packer, 13) + ": ";
  Hunt running(std::move(state), budget, starts);
  do {
    if (was_interrupted()) running.stop();
    progress.show(name + progress_text(running.snapshot(), before, budget));
  } while (!running.wait(0.2));
  return running.finish();
}

Assessment assess(HuntState state) {
  Assessment assessment{std::move(state)};
  const Subject& subject = assessment.state.subject;
  if (assessment.state.verdict() == Verdict::Invalid) return assessment;
  try {
    assessment.nanoseconds = time_placement(subject,
                                            subject.packs_in_lanes() ? 100000
                                            : subject.is_external()  ? 100
                                                                     : 1000,
                                            0.05);
  } catch (const PackerFault&) {
    // The judge meets the same fault, and records it with its sequence.
    assessment.state.absorb(judge(subject, to_runs(timed_radii(subject, 100))));
  }
  return assessment;
}

Json assessment_json(const Assessment& assessment, const Path& saved_case) {
  const HuntState& state = assessment.state;
  const Subject& subject = state.subject;
  Json json{{"verdict", to_string(state.verdict())}, {"claim", nullptr}};
  put_subject(json, subject);
  json.update(
      {{"bound", or_null(bound_area(subject))},
       {"proved", or_null(proved_area(subject))},
       {"least_failing_area", or_null(state.least_failing_area())},
       {"record", or_null(ledger_area(subject))},
       {"evaluations", state.evaluations},
       {"verified", state.verified},
       {"invalid", state.verdict() == Verdict::Invalid ? 1 : 0},
       {"seconds", state.seconds},
       {"found_after_seconds", state.history.empty() ? Json() : Json(state.history.back().seconds)},
       {"seed", state.seed},
       {"jobs", state.jobs},
       {"niches", state.archive.niches().size()},
       {"ns_per_circle", or_null(assessment.nanoseconds)},
       {"case", saved_case.empty() ? Json() : Json(saved_case.string())}});
  if (state.verdict() == Verdict::Invalid) {
    json["fault"] = state.record->outcome->fault;
    json["detail"] = state.record->outcome->detail;
  }
  return json;
}

Json add_to_report(Report& report, HuntState state, const Path& folder,
                   const std::vector<std::string>& corpus) {
  const Assessment& assessment = report.assessments.emplace_back(assess(std::move(state)));
  Path saved;
  if (const auto best = assessment.state.best_case()) {
    saved = folder / case_file_name(*best);
    const std::vector<Path> inputs = files_under({corpus.begin(), corpus.end()});
    const auto is_saved = [&](const Path& input) { return is_same_file(input, saved); };
    if (std::none_of(inputs.begin(), inputs.end(), is_saved)) save_case(saved, *best);
    if (best->outcome->is_finding()) {
      note(best->subject.packer + ": " + describe(*best->outcome) + "; saved as " + saved.string());
    }
  }
  return assessment_json(assessment, saved);
}

bool has_finding(const Report& report) {
  return std::any_of(report.assessments.begin(), report.assessments.end(),
                     [](const Assessment& a) { return a.state.verdict() != Verdict::Survived; });
}

}  // namespace packhunt
