#include <fmt/core.h>

#include "cli/commands/assess.hpp"
#include "cli/commands/commands.hpp"
#include "fuzz/judge/survey.hpp"
#include "generators/families.hpp"

namespace packhunt {
namespace {

constexpr double kCompareSeconds = 10;
constexpr double kRematchShare = 0.2;
constexpr std::uint64_t kDensitySeeds = 10;

std::vector<Subject> contestants(const Arguments& arguments) {
  std::vector<std::string> names = arguments.paths;
  names.insert(names.end(), arguments.packers.begin(), arguments.packers.end());
  if (names.empty()) names = {"square", "guarded", "greedy", "rim"};
  std::vector<Subject> subjects;
  subjects.reserve(names.size());
  for (const std::string& name : names) subjects.push_back(arguments.subject(name));
  return subjects;
}

/// A share of what each packer gets.
Budget share_of_budget(const Arguments& arguments, double share) {
  Budget budget = budget_of(arguments, arguments.seconds.value_or(kCompareSeconds) * share);
  if (budget.evaluations)
    budget.evaluations =
        static_cast<std::uint64_t>(static_cast<double>(*budget.evaluations) * share);
  return budget;
}

/// Every packer goes on from the worst cases of all. With a share of zero it only plays them.
void rematch(std::vector<HuntState>& states, const Arguments& arguments, double share) {
  std::vector<Sequence> worst;
  for (const HuntState& state : states) {
    if (state.archive.best() != nullptr) worst.push_back(state.archive.best()->sequence);
  }
  Budget budget = share_of_budget(arguments, share);
  if (share == 0) budget.evaluations = 0;
  for (HuntState& state : states) {
    if (state.verdict() != Verdict::Invalid) state = watch_hunt(std::move(state), budget, worst);
  }
}

/// A row for each family, a column for each packer.
Table density_table(std::vector<HuntState>& states, std::vector<Json>& jsons) {
  Table table{{"family"}};
  for (const Family& family : families()) table.rows.push_back({std::string(family.name)});
  for (HuntState& state : states) {
    table.header.push_back(state.subject.packer);
    Survey survey;
    std::vector<FamilyDensity> densities;
    if (state.verdict() != Verdict::Invalid)
      densities =
          mean_densities(state.subject, state.subject.is_external() ? 2 : kDensitySeeds, survey);
    if (survey.worst) state.absorb(*survey.worst);
    Json& json = jsons.emplace_back(Json::object());
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
      table.rows[i].push_back(i < densities.size() ? fmt::format("{:.3f}", densities[i].mean)
                                                   : "-");
      if (i < densities.size()) json[densities[i].family] = densities[i].mean;
    }
  }
  return table;
}

}  // namespace

ExitStatus run_compare(const Arguments& arguments) {
  const std::vector<Subject> subjects = contestants(arguments);
  const Path folder = arguments.out.empty() ? Path(kOutFolder) / "compare" : Path(arguments.out);
  make_folder(folder);
  const std::vector<Sequence> starts = corpus_starts(arguments, subjects.front().container);
  catch_interrupts();
  std::vector<HuntState> states;
  states.reserve(subjects.size());
  for (const Subject& subject : subjects) {
    states.push_back(watch_hunt(new_hunt(subject, arguments),
                                share_of_budget(arguments, 1 - kRematchShare), starts));
  }
  rematch(states, arguments, kRematchShare);
  rematch(states, arguments, 0);

  std::vector<Json> densities;
  Report report{"packhunt compare",
                {},
                {},
                {{"Mean density at the first rejection", density_table(states, densities)}}};
  Json json{{"packers", Json::array()}, {"report", (folder / "report.html").string()}};
  for (std::size_t i = 0; i < states.size(); ++i) {
    json["packers"].push_back(
        add_to_report(report, std::move(states[i]), folder, arguments.corpus));
    json["packers"].back()["densities"] = densities[i];
  }
  report.verdicts = verdict_table(report.assessments);
  write_file(folder / "report.html", html_of(report));
  if (arguments.json) {
    print(json_text(json));
  } else {
    print(report.verdicts);
    print("\n" + report.tables[0].first + ":\n");
    print(report.tables[0].second);
    print("\nCases and report: " + folder.string() + "\n");
  }
  return status_of(has_finding(report));
}

}  // namespace packhunt
