#include "bench/driver/ladder.hpp"

#include "fuzz/system/stopwatch.hpp"
#include "generators/families.hpp"

namespace packhunt {
namespace {

/// A processor learns the branches of a short sequence by heart, so a workload has several, until
/// it has so many circles or takes so long. The last limit is for a packer that rejects early.
constexpr std::size_t kPooledCircles = 20000;
constexpr double kPooledSeconds = 0.003;
constexpr std::size_t kMostPooledRadii = 100000;
/// Smaller sizes mostly time the reset, and are kept only for a packer that affords no better.
constexpr std::size_t kLeastTellingSize = 100;

}  // namespace

std::size_t Rung::placed() const {
  std::size_t sum = 0;
  for (const JudgedPacking& packing : packings) sum += packing.centres.size();
  return sum;
}

double Rung::seconds() const {
  double sum = 0;
  for (const JudgedPacking& packing : packings) sum += packing.seconds;
  return sum;
}

Ladder::Ladder(JudgedTimer& timer, const RadiusSpace& space, std::string family, std::uint64_t seed)
    : timer_(timer), space_(space), family_(std::move(family)), seed_(seed) {}

bool Ladder::add_sequence(Rung& rung, double seconds) {
  const FamilyRequest request{rung.workload.offered,
                              kUsualShare * timer_.subject().container.area(),
                              seed_ + rung.packings.size()};
  rung.packings.push_back(
      timer_.pack(find_family(family_).generate(request, space_), seconds - rung.seconds()));
  return !rung.packings.back().was_cut;
}

std::vector<Rung> Ladder::climb(std::size_t most, double seconds) {
  most = roomy_count(most, timer_.subject().container, space_);
  std::vector<Rung> rungs;
  for (std::size_t size = 1;; size = std::min(10 * size, most)) {
    Rung rung{{family_, size, 0}};
    // For a fast packer, to make and judge the circles takes far longer than to place them.
    const Stopwatch watch;
    if (!add_sequence(rung, seconds)) break;
    const double one = watch.seconds();
    while (rung.placed() < kPooledCircles && rung.seconds() < kPooledSeconds &&
           watch.seconds() < seconds && (rung.packings.size() + 1) * size <= kMostPooledRadii)
      add_sequence(rung, HUGE_VAL);
    rung.workload.sequences = rung.packings.size();
    if (rung.placed() > 0) rungs.push_back(std::move(rung));
    // Ten times as many seldom take under five times as long, though a first pass may be slow.
    if (size == most || 5 * one > seconds) break;
  }
  while (rungs.size() > 2 && rungs.front().workload.offered < kLeastTellingSize)
    rungs.erase(rungs.begin());
  return rungs;
}

std::vector<Rung> Ladder::repeat(const std::vector<Workload>& workloads, double seconds) {
  std::vector<Rung> rungs;
  for (const Workload& workload : workloads) {
    Rung rung{workload};
    while (rung.packings.size() < rung.workload.sequences) {
      // A sequence of one circle is never cut short, and a workload may have thousands.
      if (rung.seconds() <= seconds && add_sequence(rung, seconds)) continue;
      unfinished_ = {workload, rung.seconds()};
      return rungs;
    }
    if (rung.placed() > 0) rungs.push_back(std::move(rung));
  }
  return rungs;
}

Density Ladder::density(double seconds) {
  const Container& container = timer_.subject().container;
  const Stopwatch watch;
  double area = 0;
  std::uint64_t done = 0;
  for (; done < Density::kAllSequences && watch.seconds() < seconds; ++done) {
    const JudgedPacking packing =
        timer_.pack(overfull_radii(find_family(family_), container, space_, seed_ + done),
                    seconds - watch.seconds());
    if (packing.was_cut) break;
    if (packing.centres.size() == packing.radii.size()) return {};
    for (std::size_t i = 0; i < packing.centres.size(); ++i) area += circle_area(packing.radii[i]);
  }
  if (done == 0) return {};
  return {area / container.area() / static_cast<double>(done), done};
}

}  // namespace packhunt
