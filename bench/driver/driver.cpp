#include "bench/driver/driver.hpp"

#include <list>

#include "bench/driver/core_hold.hpp"
#include "bench/driver/ladder.hpp"
#include "bench/driver/turn_taker.hpp"
#include "fuzz/system/stopwatch.hpp"
#include "generators/families.hpp"

namespace packhunt {
namespace {

// Each packer and family has an equal part of the time. These are shares of that part.

/// The longest pass. It is packed once to be judged, and then in at least kLeastTurns turns.
constexpr double kPassShare = 0.1;
/// A packer may have grown slower since a saved run, and must still be given the same workloads.
constexpr double kRepeatedPassShare = 0.4;
/// Single placements are timed only if a pass takes less.
constexpr double kLatencyShare = 0.15;
constexpr double kDensityShare = 0.1;

/// Enough for a median, and for a test of a large change.
constexpr std::size_t kLeastTurns = 3;
/// A turn's first pass meets cold caches, so it should have several. But the machine's speed should
/// not change within it, and a test needs some twenty turns.
constexpr double kTurnSeconds = 0.012;
/// More tell nothing new, and would only make a saved run large.
constexpr double kMostTurnsInAPart = 2000;
/// The median of so many passes leaves out the machine's own hiccups, which fall on other circles
/// each time.
constexpr std::size_t kLatencyPasses = 3;

class BenchDriver {
 public:
  BenchDriver(const BenchPlan& plan, BenchObserver& observer)
      : plan_(plan),
        observer_(observer),
        part_(plan.seconds / static_cast<double>(plan.subjects.size() * plan.families.size())) {}

  BenchResult run() {
    for (const Subject& subject : plan_.subjects) {
      // An unknown packer or option is refused before any work begins.
      if (subject.is_built_in()) subject.make_packer();
      result_.packers.push_back({subject});
    }
    for (PackerResult& packer : result_.packers) {
      if (!is_stopped(packer)) guarded(packer, [&] { prepare(packer); });
    }
    while (Timed* next = most_owed()) {
      if (is_stopped(*next->packer)) break;
      guarded(*next->packer, [&] { take_turn(*next); });
    }
    for (PackerResult& packer : result_.packers) finish(packer);
    result_.google_benchmark = turns_.report(result_.packers);
    put_inputs(result_.google_benchmark, plan_.inputs);
    result_.seconds = watch_.seconds();
    return std::move(result_);
  }

 private:
  /// A measurement under way.
  struct Timed {
    PackerResult* packer;
    JudgedTimer* timer;
    Measurement* measurement;
    std::vector<JudgedPacking> packings;
    double pass_seconds;  ///< With the reference loads.
    double weight;        ///< A packer's sizes share its part.
    double spent = 0;
  };

  bool is_stopped(const PackerResult& packer) {
    observer_.on_progress(packer.subject.packer, std::max(plan_.seconds - watch_.seconds(), 0.0));
    return result_.was_stopped = result_.was_stopped || observer_.wants_stop();
  }

  template <class Work>
  void guarded(PackerResult& packer, Work work) try {
    work();
  } catch (const InvalidPacker& invalid) {
    packer.invalid = Case::of(packer.subject, invalid.trial, {"bench"});
    std::erase_if(timed_, [&](const Timed& each) { return each.packer == &packer; });
    packer.families.clear();
  }

  std::vector<Rung> rungs_of(Ladder& ladder, const Subject& subject,
                             const std::string& family) const {
    const SavedRun::Packer* partner =
        plan_.saved != nullptr ? plan_.saved->partner_of(subject, plan_.subjects) : nullptr;
    std::vector<Workload> saved;
    for (std::size_t i = 0; partner != nullptr && i < partner->measurements.size(); ++i) {
      const Workload& workload = partner->measurements[i].workload;
      if (workload.family == family) saved.push_back(workload);
    }
    std::sort(saved.begin(), saved.end(),
              [](const Workload& a, const Workload& b) { return a.offered < b.offered; });
    return saved.empty() ? ladder.climb(plan_.most_circles, kPassShare * part_)
                         : ladder.repeat(saved, kRepeatedPassShare * part_);
  }

  void prepare(PackerResult& packer) {
    const RadiusSpace space = plan_.inputs.radii.narrow(common_radius_space(packer.subject));
    JudgedTimer& timer = timers_.emplace_back(packer.subject, space.clamp(space.max / 2));
    // Nothing moves from here on, so `timed_` can point into it.
    packer.families.reserve(plan_.families.size());
    for (const std::string& name : plan_.families) {
      FamilyResult& family = packer.families.emplace_back(FamilyResult{name});
      Ladder ladder(timer, space, name, plan_.inputs.seed);
      std::vector<Rung> rungs = rungs_of(ladder, packer.subject, name);
      family.unfinished = ladder.unfinished();
      family.density = ladder.density(kDensityShare * part_);
      for (const Rung& rung : rungs) {
        const std::size_t sequences = rung.packings.size();
        family.sizes.push_back(
            {rung.workload, std::max<std::size_t>((rung.placed() + sequences / 2) / sequences, 1)});
      }
      for (std::size_t i = 0; i < rungs.size(); ++i) {
        if (&family.sizes[i] == &family.headline() && rungs[i].seconds() < kLatencyShare * part_)
          family.latencies = latencies_of(timer, rungs[i]);
        const double seconds = rungs[i].seconds();
        timed_.push_back({&packer, &timer, &family.sizes[i], std::move(rungs[i].packings), seconds,
                          1 / static_cast<double>(rungs.size())});
      }
    }
  }

  static std::vector<double> latencies_of(JudgedTimer& timer, const Rung& rung) {
    // As in a turn, so that a program's pipes cost the same.
    std::optional<CoreHold> hold;
    if (const auto processes = timer.serial_processes(); !processes.empty())
      hold.emplace(0, processes);
    std::vector<double> latencies;
    for (const JudgedPacking& packing : rung.packings) {
      std::vector<std::vector<double>> passes;
      std::size_t circles = SIZE_MAX;
      for (std::size_t pass = 0; pass < kLatencyPasses; ++pass)
        circles = std::min(circles, passes.emplace_back(timer.time_each(packing)).size());
      for (std::size_t i = 0; i < circles; ++i) {
        std::vector<double> times;
        times.reserve(passes.size());
        for (const std::vector<double>& pass : passes) times.push_back(1e9 * pass[i]);
        latencies.push_back(median(std::move(times)));
      }
    }
    std::sort(latencies.begin(), latencies.end());
    return latencies;
  }

  /// Null once each has its least turns, and no other turn would end in time.
  Timed* most_owed() {
    // What the least turns still need is kept for them.
    double left = plan_.seconds - watch_.seconds();
    const auto lacking = [](const Timed& each) {
      return kLeastTurns - std::min(each.measurement->turns.size(), kLeastTurns);
    };
    for (const Timed& each : timed_) left -= static_cast<double>(lacking(each)) * each.pass_seconds;
    Timed* chosen = nullptr;
    for (Timed& each : timed_) {
      if (lacking(each) == 0 && each.pass_seconds > left) continue;
      if (chosen == nullptr || each.spent / each.weight < chosen->spent / chosen->weight)
        chosen = &each;
    }
    return chosen;
  }

  void take_turn(Timed& timed) {
    const double seconds = std::max(kTurnSeconds, part_ / kMostTurnsInAPart);
    // The first estimate of a pass leaves out the reference loads, which may take far longer.
    const double passes = timed.measurement->turns.empty()
                              ? 1
                              : std::max(std::floor(seconds / timed.pass_seconds), 1.0);
    const Stopwatch watch;
    turns_.take(*timed.timer, timed.packings, static_cast<std::size_t>(passes), *timed.measurement);
    timed.pass_seconds = watch.seconds() / passes;
    timed.spent += watch.seconds();
  }

  static void finish(PackerResult& packer) {
    std::vector<Turn> turns;
    for (FamilyResult& family : packer.families) {
      std::erase_if(family.sizes, [](const Measurement& size) { return size.turns.empty(); });
      for (const Measurement& size : family.sizes)
        turns.insert(turns.end(), size.turns.begin(), size.turns.end());
    }
    if (packer.subject.is_external() && !turns.empty()) packer.protocol = middle_of(turns).echo;
  }

  const BenchPlan& plan_;
  BenchObserver& observer_;
  double part_;  ///< In seconds.
  TurnTaker turns_;
  Stopwatch watch_;
  BenchResult result_;
  std::list<JudgedTimer> timers_;
  std::vector<Timed> timed_;
};

}  // namespace

BenchResult drive_bench(const BenchPlan& plan, BenchObserver& observer) {
  return BenchDriver(plan, observer).run();
}

}  // namespace packhunt
