#include <fmt/core.h>

#include "cli/commands/assess.hpp"
#include "cli/commands/commands.hpp"
#include "cli/ledger.hpp"
#include "fuzz/cases/corpus.hpp"
#include "fuzz/judge/survey.hpp"

namespace packhunt {
namespace {

constexpr double kAuditSeconds = 30;
constexpr double kSurveyShare = 0.1;

struct Attack {
  Subject subject;
  double share;  ///< Of the time.
};

std::vector<Attack> attacks_for(const Arguments& arguments) {
  if (!arguments.packer.empty() || !arguments.claim.empty())
    return {{arguments.subject(arguments.packer), 1}};
  const Container given = arguments.parsed_container();
  // At 2.36 × 1, Theorem 1's bound first reaches π/4 and is at its tightest.
  return {{Subject::of_claim("theorem1", arguments.container.empty() ? Container(2.36, 1) : given),
           0.25},
          {Subject::of_claim("theorem2", given), 0.65},
          {Subject::of_claim("theorem3", given), 0.1}};
}

/// Gives the numbers of files replayed and changed.
std::pair<std::size_t, std::size_t> replay_corpus(const Arguments& arguments) {
  std::vector<Path> folders(arguments.corpus.begin(), arguments.corpus.end());
  if (const auto bundled = bundled_corpus(); bundled && folders.empty())
    folders.push_back(*bundled);
  if (folders.empty()) note("no corpus was found beside this program; --corpus names one");
  const ReplayOptions options = Arguments().replay_options();
  const std::vector<Path> files = files_under(folders);
  std::size_t changed = 0;
  for (const Path& path : files) {
    const Replayed replayed = replay(path, options);
    if (!replayed.change) continue;
    note("changed: " + path.string() + ": " + *replayed.change);
    ++changed;
  }
  return {files.size(), changed};
}

HuntState attack(const Attack& plan, const Arguments& arguments) {
  const double seconds = arguments.seconds.value_or(kAuditSeconds) * plan.share;
  const Budget budget = budget_of(arguments, seconds * (1 - kSurveyShare));
  HuntState state = new_hunt(plan.subject, arguments);
  const Survey survey = survey_families(
      plan.subject, state.seed, budget.evaluations ? *budget.evaluations / 100 : UINT64_MAX,
      budget.seconds ? seconds * kSurveyShare : HUGE_VAL, budget.jobs);
  state.evaluations = state.verified = survey.sequences;
  if (survey.worst) state.absorb(*survey.worst);
  return survey.invalid > 0 ? state : watch_hunt(std::move(state), budget, {});
}

}  // namespace

ExitStatus run_audit(const Arguments& arguments) {
  const std::vector<Attack> attacks = attacks_for(arguments);
  const Path folder = arguments.out.empty() ? Path(kOutFolder) / "audit" : Path(arguments.out);
  make_folder(folder);
  const auto [replayed, changed] = replay_corpus(arguments);
  catch_interrupts();
  Report report{"packhunt audit", {}, {}};
  Json json{{"claims", Json::array()},
            {"corpus", {{"cases", replayed}, {"changed", changed}}},
            {"report", (folder / "report.html").string()}};
  for (const Attack& plan : attacks) {
    if (was_interrupted()) break;
    json["claims"].push_back(
        add_to_report(report, attack(plan, arguments), folder, arguments.corpus));
  }
  report.verdicts = verdict_table(report.assessments);
  write_file(folder / "report.html", html_of(report));
  if (arguments.json) {
    print(json_text(json));
  } else {
    print(
        fmt::format("Corpus: {} cases and seeds replayed, {} changed.\nReport: {}\n"
                    "The true worst case lies between the proved area and the least failing one.\n"
                    "A bound above the proved area has only survived.\n\n",
                    replayed, changed, (folder / "report.html").string()));
    print(report.verdicts);
  }
  return status_of(changed > 0 || has_finding(report));
}

}  // namespace packhunt
