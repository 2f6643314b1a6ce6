#include <fmt/core.h>

#include "bench/driver/comparison.hpp"
#include "bench/driver/request.hpp"
#include "bench/driver/slowest.hpp"
#include "cli/commands/assess.hpp"
#include "cli/commands/outputs.hpp"
#include "cli/ledger.hpp"
#include "cli/report/bench_report.hpp"
#include "engine/input_error.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

/// With --out, the packers that have no record in the corpus are hunted for this share of the time.
constexpr double kHuntingShare = 0.2;
/// A hunt of fewer sequences tells nothing, as when a program's start has used up its time. It gets
/// up to so many seconds more.
constexpr std::uint64_t kLeastHunted = 100;
constexpr double kMostExtraSeconds = 5;

class BenchProgress final : public BenchObserver {
 public:
  explicit BenchProgress(bool is_logged) : line_(is_logged) { catch_interrupts(); }

  bool wants_stop() override { return was_interrupted(); }
  // Writing to a terminal disturbs the timing, so it is done only once a second.
  void on_progress(const std::string& packer, double seconds_left) override {
    const double left = std::ceil(seconds_left);
    if (std::exchange(shown_, left) != left)
      line_.show(fmt::format("timing {}: {:.0f} s left", printable(packer, 40), left));
  }

 private:
  ProgressLine line_;
  double shown_ = -1;
};

BenchRequest request_of(const BenchArguments& arguments) {
  BenchRequest request{.packers = arguments.paths,
                       .subject = arguments.subject_request(),
                       .radii = {arguments.min_radius, arguments.max_radius},
                       .seed = arguments.seed,
                       .families = arguments.families,
                       .seconds = arguments.seconds,
                       .most_circles = arguments.circles};
  request.packers.insert(request.packers.end(), arguments.packers.begin(), arguments.packers.end());
  return request;
}

Path save_in_folder(const Case& found, const BenchArguments& arguments, const std::string& name) {
  Path path = (arguments.out.empty() ? Path(kOutFolder) / "bench" : Path(arguments.out)) / name;
  save_case(path, found);
  return path;
}

ExitStatus run_slowest(const BenchArguments& arguments) {
  const BenchRequest request = request_of(arguments);
  if (!arguments.save.empty() || !arguments.compare.empty() || !request.families.empty() ||
      request.most_circles) {
    throw InputError(
        "--slowest chooses its own inputs, so it takes no --save, --compare, --family or "
        "--circles");
  }
  const SlowestPlan plan = plan_slowest(request);
  if (!arguments.out.empty()) make_folder(arguments.out);
  const Slowest slowest = [&] {
    BenchProgress progress(arguments.progress);
    return hunt_slowest(plan, progress);
  }();
  if (!slowest.found) throw InputError("the hunt was stopped before it had timed an input");
  const Case& found = *slowest.found;
  const Path path = save_in_folder(found, arguments, "slow-" + case_file_name(found));
  const bool is_invalid = found.outcome->verdict == Verdict::Invalid;
  if (arguments.json) {
    print(json_text(
        {{"packer", found.subject.packer},
         {"container", {found.subject.container.width(), found.subject.container.height()}},
         {"circles", found.outcome->placed},
         {"ns_per_circle", is_invalid ? Json() : Json(slowest.ns_per_circle)},
         {"mixed_ns_per_circle", or_null(slowest.mixed_ns_per_circle)},
         {"invalid", is_invalid ? Json(describe(*found.outcome)) : Json()},
         {"case", path.string()},
         {"interrupted", slowest.was_stopped}}));
  } else {
    print_prose(slowest_text(slowest) + "Case: " + path.string() + "\n");
  }
  return status_of(is_invalid);
}

/// The corpus's record, or else what a brief hunt finds. That may show the packer to be invalid.
std::vector<WorstCase> worst_cases(BenchResult& result, const RadiusLimits& radii, double seconds) {
  std::vector<WorstCase> worst;
  worst.reserve(result.packers.size());
  for (const PackerResult& packer : result.packers)
    worst.push_back({radii.least || radii.most ? std::nullopt : ledger_area(packer.subject)});
  const auto unknown =
      std::count_if(worst.begin(), worst.end(), [](const WorstCase& each) { return !each.area; });
  for (std::size_t i = 0; i < worst.size() && !was_interrupted(); ++i) {
    PackerResult& packer = result.packers[i];
    if (worst[i].area || packer.invalid) continue;
    const auto hunt = [&](const Budget& budget) {
      return watch_hunt(new_hunt(packer.subject, SearchRequest{{}, radii.least, radii.most}),
                        budget, {});
    };
    HuntState state = hunt({.seconds = seconds / static_cast<double>(unknown)});
    if (state.evaluations < kLeastHunted && state.verdict() != Verdict::Invalid &&
        !was_interrupted())
      state = hunt({.seconds = kMostExtraSeconds, .evaluations = kLeastHunted});
    if (state.evaluations >= kLeastHunted) worst[i] = {state.least_failing_area(), true};
    if (state.verdict() == Verdict::Invalid) packer = {packer.subject, {}, {}, state.best_case()};
  }
  return worst;
}

}  // namespace

ExitStatus run_bench(const BenchArguments& arguments) {
  if (arguments.slowest) return run_slowest(arguments);
  const BenchRequest request = request_of(arguments);
  const std::optional<SavedRun> saved =
      arguments.compare.empty() ? std::nullopt : std::optional(load_saved_run(arguments.compare));
  BenchPlan plan = plan_bench(request, saved ? &*saved : nullptr);
  const Path page = arguments.out.empty() ? Path() : Path(arguments.out) / "report.html";
  for (const Subject& subject : plan.subjects)
    refuse_overwriting(arguments.compare, subject.packer, {arguments.save, page});
  if (!arguments.out.empty()) make_folder(arguments.out);
  const double hunting_seconds = page.empty() ? 0 : kHuntingShare * plan.seconds;
  plan.seconds -= hunting_seconds;
  BenchResult result = [&] {
    BenchProgress progress(arguments.progress);
    return drive_bench(plan, progress);
  }();
  const std::vector<WorstCase> worst =
      page.empty() ? std::vector<WorstCase>()
                   : worst_cases(result, plan.inputs.radii, hunting_seconds);
  const std::vector<Change> changes = saved ? compare_runs(*saved, result) : std::vector<Change>();

  Json json = bench_json(result);
  bool has_invalid = false;
  for (std::size_t i = 0; i < result.packers.size(); ++i) {
    const std::optional<Case>& invalid = result.packers[i].invalid;
    json["packers"][i]["case"] = nullptr;
    if (!invalid) continue;
    has_invalid = true;
    const Path path = save_in_folder(*invalid, arguments, case_file_name(*invalid));
    json["packers"][i]["case"] = path.string();
    note(fmt::format("{}: {}; saved as {}", printable(invalid->subject.packer),
                     describe(*invalid->outcome), path.string()));
  }
  if (saved) json.update(changes_json(changes));
  if (!page.empty()) json["report"] = page.string();
  if (arguments.json) {
    print(json_text(json));
  } else {
    print(bench_table(result));
    print("\n");
    for (const std::string& remark : bench_remarks(result)) print_prose(remark + "\n");
    if (saved && !has_invalid) {
      print("\n");
      print(changes_table(changes));
      print_prose(changes_verdict(changes) + "\n");
    }
    if (!page.empty()) print("Report: " + page.string() + "\n");
  }
  if (!page.empty()) write_bench_report(arguments.out, result, worst, changes);
  if (result.was_stopped && (saved || !arguments.save.empty()))
    throw InputError("the run was interrupted, so it is no basis for --save or --compare");
  if (!arguments.save.empty() && !save_run(arguments.save, result))
    note("a packer is invalid, so the run is not saved");
  return status_of(has_invalid || has_slowdown(changes));
}

}  // namespace packhunt
