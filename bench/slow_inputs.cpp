#include <fmt/core.h>

#include "bench/placement.hpp"
#include "bench/suites.hpp"
#include "fuzz/cases/corpus.hpp"
#include "fuzz/system/stopwatch.hpp"
#include "generators/codec.hpp"
#include "generators/families.hpp"
#include "generators/mutations.hpp"

namespace packhunt {
namespace {

/// A shorter sequence counts as this long, or one circle and a reset would be the slowest input.
constexpr std::size_t kLeastSlowCircles = 100;
constexpr std::size_t kMostSlowCircles = 5000;

/// Cuts the radii after the first rejection, and gives the best time a circle of several passes.
double nanoseconds_each(Packer& packer, std::vector<double>& radii, int passes) {
  packer.reset();
  const auto rejected =
      std::find_if(radii.begin(), radii.end(), [&](double r) { return !packer.place(r); });
  if (rejected != radii.end()) radii.erase(rejected + 1, radii.end());
  double least = HUGE_VAL;
  for (int pass = 0; pass < passes; ++pass) {
    const Stopwatch watch;
    place_every(packer, radii);
    least = std::min(least, watch.seconds());
  }
  return 1e9 * least / static_cast<double>(std::max(radii.size(), kLeastSlowCircles));
}

/// Each radius a little off its run's, which defeats whatever is remembered of the last one.
std::vector<double> roughened(const Sequence& sequence, const RadiusSpace& space) {
  std::vector<double> radii = to_radii(prefix(sequence, kMostSlowCircles));
  for (std::size_t i = 1; i < radii.size(); i += 2) radii[i] = space.clamp(step_ulps(radii[i], 1));
  return radii;
}

}  // namespace

void add_case_benchmarks(const std::string& kind, const Path& folder) {
  if (!exists(folder)) return;
  for (const StoredCase& stored : load_cases({folder})) {
    const Case& saved = stored.saved;
    const std::string name = fmt::format("Place/{}/{}-{}/{}", saved.subject.packer, kind,
                                         stored.path.stem().string(), circle_count(saved.sequence));
    benchmark::RegisterBenchmark(name.c_str(), [saved](benchmark::State& state) {
      time_placing(state, saved.subject, to_radii(saved.sequence));
    });
  }
}

void hunt_slow_input(const std::string& packer, double seconds, const Path& path) {
  const Subject subject = Subject::of_packer(packer);
  const auto made = subject.make_packer();
  const RadiusSpace space = subject.radius_space(*made);
  Random random(1);
  std::vector<double> slowest;
  double record = 0;
  // Hill climbs from fresh starts. A gain is timed again at length, so that noise cannot lead.
  for (const Stopwatch watch; watch.seconds() < seconds;) {
    Sequence current =
        overfill(draw_runs(space.within(space.min, space.max / 8), random), space, 1);
    double cost = 0;
    for (int step = 0; step < 60000 && watch.seconds() < seconds; ++step) {
      Sequence candidate = current;
      mutate(candidate, space, random);
      std::vector<double> radii = roughened(candidate, space);
      if (nanoseconds_each(*made, radii, 2) <= cost) continue;
      const double timed = nanoseconds_each(*made, radii, subject.packs_in_lanes() ? 30 : 2);
      if (timed <= cost) continue;
      cost = timed;
      current = prefix(candidate, radii.size());
      if (cost > record) slowest = radii;
      record = std::max(record, cost);
    }
  }
  save_case(path, Case::of(subject, judge(subject, to_runs(slowest)),
                           {"the hunt for slow inputs", "", 1, 0, seconds}));
  fmt::print("{:.1f} ns a circle over {} circles; saved as {}\n", record, slowest.size(),
             path.string());
}

}  // namespace packhunt
