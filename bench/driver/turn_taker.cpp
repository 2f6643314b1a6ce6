#include "bench/driver/turn_taker.hpp"

#include <fmt/core.h>

#include <mutex>
#include <numeric>
#include <sstream>

#include "bench/driver/core_hold.hpp"
#include "bench/driver/saved_run.hpp"
#include "bench/placement.hpp"
#include "engine/input_error.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {

void TurnTaker::take(JudgedTimer& timer, std::span<const JudgedPacking> packings,
                     std::size_t passes, Measurement& measurement) {
  const Subject& subject = timer.subject();
  std::size_t placed = 0;
  for (const JudgedPacking& packing : packings) placed += packing.centres.size();
  std::vector<Turn> timed;
  std::exception_ptr error;
  const auto time_passes = [&](benchmark::State& state) {
    std::optional<References::Times> before;
    for ([[maybe_unused]] auto pass : state) {
      // No exception may pass through the library.
      try {
        if (error) continue;
        if (!before) before = references_.time(subject.is_external());
        const double seconds = timer.time_again(packings);
        state.SetIterationTime(seconds * static_cast<double>(placed));
        const References::Times after = references_.time(subject.is_external());
        timed.push_back({1e9 * seconds, std::midpoint(before->machine, after.machine),
                         std::midpoint(before->echo, after.echo)});
        before = after;
      } catch (...) {
        error = std::current_exception();
      }
    }
    report_placed(state, placed, placed);
  };
  const Workload& workload = measurement.workload;
  const std::string name = fmt::format("Place/{}/{}/{}", printable(subject.packer, SIZE_MAX),
                                       workload.family, workload.offered);
  static std::mutex library;
  const std::lock_guard lock(library);
  // One core may have a busy neighbour for minutes, so the turns go round them all. The reference
  // loads tell only of the core that they run on, so a program must run there too.
  std::vector<pid_t> processes = timer.serial_processes();
  if (!processes.empty()) {
    for (const pid_t echo : references_.processes()) processes.push_back(echo);
  }
  std::optional<CoreHold> hold(std::in_place, measurement.turns.size(), processes);
  // Any other packer may need more cores. This thread has now moved to that one, and seldom leaves.
  if (processes.empty()) hold.reset();
  benchmark::ClearRegisteredBenchmarks();
  benchmark::RegisterBenchmark(name.c_str(), time_passes)
      ->Iterations(static_cast<benchmark::IterationCount>(passes))
      ->Repetitions(1)
      ->UseManualTime();
  benchmark::RunSpecifiedBenchmarks(this, ".");
  benchmark::ClearRegisteredBenchmarks();
  if (error) std::rethrow_exception(error);
  if (timed.empty())
    throw InputError("Google Benchmark timed nothing; unset its BENCHMARK_ variables");

  // The turns of one measurement then have one name, as the library's own tools expect.
  last_.run_name = {};
  last_.run_name.function_name = name;
  last_.repetition_index = static_cast<std::int64_t>(measurement.turns.size());
  measurement.turns.push_back(middle_of(timed));
  runs_.push_back({last_, subject.packer, workload, measurement.circles, measurement.turns.back()});
}

Json TurnTaker::report(const std::vector<PackerResult>& packers) const {
  std::vector<const KeptRun*> valid;
  std::vector<Run> runs;
  for (const KeptRun& kept : runs_) {
    const auto is_its_packer = [&](const PackerResult& packer) {
      return packer.subject.packer == kept.packer && !packer.invalid;
    };
    if (std::none_of(packers.begin(), packers.end(), is_its_packer)) continue;
    valid.push_back(&kept);
    // A user's text need not be UTF-8, so the names are put in below.
    runs.emplace_back(kept.run).run_name = {};
  }
  std::ostringstream text;
  benchmark::JSONReporter reporter;
  reporter.SetOutputStream(&text);
  reporter.ReportContext({});
  reporter.ReportRuns(runs);
  reporter.Finalize();
  Json json = Json::parse(text.str());
  for (std::size_t i = 0; i < valid.size(); ++i) {
    const KeptRun& kept = *valid[i];
    Json& run = json["benchmarks"][i];
    run["name"] = run["run_name"] = kept.run.benchmark_name();
    put_turn(run, kept.packer, {kept.workload, kept.circles, {kept.turn}});
  }
  return json;
}

}  // namespace packhunt
