#include "bench/driver/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

#include "bench/peers.hpp"
#include "engine/input_error.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

/// Of all the intervals together.
constexpr double kRisk = 0.01;
/// Two turns met the same machine if their reference loads differ by no more than this share.
constexpr double kSameMachine = 0.04;
/// A packer's time goes as the reference load's to some power. Code that waits has 0, and the most
/// that we have measured is 1.4, for a lane packer.
constexpr double kMostSensitivity = 1.5;

/// A packer that has grown far slower gets too few turns for the test, and must still be caught.
/// The interval is then the pairs' whole range, widened by as much as a busy machine swings.
constexpr double kWideningOfFewPairs = 2;

/// With so many times fewer circles placed, a workload is no longer the same work.
constexpr std::size_t kMostShrinking = 2;

/// A turn of each run. Both numbers are logarithms of the new time over the old.
struct TurnPair {
  double machine;
  double packer;
};

/// Each turn is in one pair at most. Those that met the same machine are all paired, and then the
/// nearest of the others until there are `wanted`.
std::vector<TurnPair> paired_turns(const Measurement& before, const Measurement& after,
                                   std::size_t wanted) {
  struct Waiting {
    const Turn* turn;
    bool is_new;
  };
  std::vector<Waiting> waiting;
  waiting.reserve(before.turns.size() + after.turns.size());
  for (const Turn& turn : before.turns) waiting.push_back({&turn, false});
  for (const Turn& turn : after.turns) waiting.push_back({&turn, true});
  std::sort(waiting.begin(), waiting.end(),
            [](const Waiting& a, const Waiting& b) { return a.turn->machine < b.turn->machine; });
  std::vector<TurnPair> pairs;
  while (true) {
    // In that order, the nearest two turns of different runs are neighbours.
    std::size_t nearest = 0;
    double least = HUGE_VAL;
    for (std::size_t i = 1; i < waiting.size(); ++i) {
      const double ratio = waiting[i].turn->machine / waiting[i - 1].turn->machine;
      if (waiting[i].is_new == waiting[i - 1].is_new || ratio >= least) continue;
      least = ratio;
      nearest = i;
    }
    if (nearest == 0 || (pairs.size() >= wanted && least > 1 + kSameMachine)) return pairs;
    const auto first = waiting.begin() + static_cast<std::ptrdiff_t>(nearest) - 1;
    const Turn& old_turn = *first[first->is_new ? 1 : 0].turn;
    const Turn& new_turn = *first[first->is_new ? 0 : 1].turn;
    pairs.push_back({std::log(new_turn.machine / old_turn.machine),
                     std::log(new_turn.per_circle / old_turn.per_circle)});
    waiting.erase(first, first + 2);
  }
}

/// The sign test: the greatest k for which under k of so many tosses are heads with a chance of at
/// most `risk`. The median of the source of so many values then lies above the k-th least of them,
/// but for that risk.
std::size_t telling_rank(std::size_t count, double risk) {
  const auto n = static_cast<double>(count);
  double log_chance = -n * std::numbers::ln2;  // Of exactly `rank` heads.
  double chance = 0;
  std::size_t rank = 0;
  for (; (chance += std::exp(log_chance)) <= risk; ++rank)
    log_chance += std::log((n - static_cast<double>(rank)) / static_cast<double>(rank + 1));
  return rank;
}

// Whatever a pair's machines differ by counts against calling a change, in either direction. So
// does a change in the cost of the pipes.
void estimate(Change& change, const Measurement& before, const Measurement& after, double risk) {
  // With so many, one stray pair on each side does not move the interval.
  std::size_t wanted = 1;
  while (telling_rank(wanted, risk / 2) < 2) ++wanted;
  std::vector<double> likely;
  std::vector<double> least;
  std::vector<double> most;
  for (const auto [machine, packer] : paired_turns(before, after, wanted)) {
    likely.push_back(packer - machine);
    least.push_back(packer - kMostSensitivity * std::max(machine, 0.0));
    most.push_back(packer - kMostSensitivity * std::min(machine, 0.0));
  }
  change.ratio = std::exp(median(likely));
  const std::size_t rank = telling_rank(likely.size(), risk / 2);
  const std::size_t outer = rank == 0 ? 0 : rank - 1;
  const double widening = rank == 0 ? kWideningOfFewPairs : 1;
  std::sort(least.begin(), least.end());
  std::sort(most.begin(), most.end());
  const double pipes =
      (middle_of(after.turns).echo - middle_of(before.turns).echo) / before.ns_per_circle();
  change.low = std::max(std::exp(least[outer]) / widening - std::max(pipes, 0.0), 0.0);
  change.high = std::exp(most[most.size() - 1 - outer]) * widening - std::min(pipes, 0.0);
}

}  // namespace

Change::Call Change::call() const {
  if (low > 1 + kNoise) return Call::Slower;
  if (high < 1 / (1 + kNoise)) return Call::Faster;
  return high < 1 + kLeastCaught ? Call::Same : Call::Unclear;
}

const char* to_string(Change::Call call) {
  constexpr std::array kNames{"same", "unclear", "slower", "faster"};
  return kNames.at(static_cast<std::size_t>(call));
}

std::vector<Change> compare_runs(const SavedRun& saved, const BenchResult& now) {
  std::vector<Subject> subjects;
  subjects.reserve(now.packers.size());
  for (const PackerResult& packer : now.packers) subjects.push_back(packer.subject);
  std::vector<std::tuple<std::string, const Measurement*, const FamilyResult*>> due;
  for (const PackerResult& packer : now.packers) {
    const SavedRun::Packer* partner = saved.partner_of(packer.subject, subjects);
    if (partner == nullptr) continue;
    for (const FamilyResult& family : packer.families) {
      for (const Measurement& before : partner->measurements) {
        if (before.workload.family == family.family)
          due.emplace_back(packer.subject.packer, &before, &family);
      }
    }
  }
  std::vector<Change> changes;
  for (const auto& [packer, saved_size, family] : due) {
    const Measurement& before = *saved_size;
    Change& change = changes.emplace_back(Change{packer, before.workload, before.circles});
    for (const Measurement& after : family->sizes) {
      if (after.workload.offered == before.workload.offered)
        estimate(change, before, after, kRisk / static_cast<double>(due.size()));
    }
    if (family->unfinished && family->unfinished->first == before.workload) {
      const auto circles = static_cast<double>(before.circles * before.workload.sequences);
      change.low =
          1e9 * family->unfinished->second / circles / before.ns_per_circle() / kWideningOfFewPairs;
    }
    // Such a comparison would pass, and so guard nothing.
    const auto has_shrunk = [&](const Measurement& after) {
      return after.workload.offered == before.workload.offered &&
             kMostShrinking * after.circles < before.circles;
    };
    if (packer == kPeer || now.was_stopped) continue;
    if ((family->sizes.empty() && !family->unfinished) ||
        std::any_of(family->sizes.begin(), family->sizes.end(), has_shrunk)) {
      throw InputError(in_quotes(packer) + " now rejects a circle of " + family->family +
                       " far sooner than in the saved run, so their times cannot be compared");
    }
  }
  return changes;
}

bool has_slowdown(const std::vector<Change>& changes) {
  return std::any_of(changes.begin(), changes.end(), [](const Change& change) {
    return change.call() == Change::Call::Slower && change.packer != kPeer;
  });
}

Json changes_json(const std::vector<Change>& changes) {
  Json json = Json::array();
  for (const Change& change : changes) {
    json.push_back({{"packer", change.packer},
                    {"family", change.workload.family},
                    {"circles", change.circles},
                    {"ratio", or_null(change.ratio)},
                    {"low", change.low},
                    {"high", change.ratio ? Json(change.high) : Json()},
                    {"call", to_string(change.call())}});
  }
  return {{"changes", json}, {"slower", has_slowdown(changes)}};
}

}  // namespace packhunt
