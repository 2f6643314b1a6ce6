#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "fuzz/cases/case.hpp"
#include "fuzz/hunt/coverage.hpp"
#include "fuzz/hunt/kinds.hpp"
#include "fuzz/hunt/player.hpp"
#include "fuzz/hunt/shares.hpp"
#include "fuzz/hunt/trial_costs.hpp"

namespace packhunt {

/// A moment at which the least failing area fell.
struct Milestone {
  double seconds = 0;
  std::uint64_t evaluations = 0;
  double area = 0;
};

/// What is known of the packer once some of its lanes are closed. These are leads, not results.
/// The archives hold what follows an opening, with the area of both together.
struct Stage {
  Sequence opening{};  ///< The least area that closes those lanes.
  Archive closings{};  ///< They close the next lane.
  Archive endings{};   ///< They end in a rejection.
};

/// What the scheduler has given out, and what has come of it.
struct Schedule {
  /// A strategy that seeks invalid placements. It has a fixed share, and one episode at a time.
  struct StressAccount {
    double work = 0;
    double last_work = 0;
    bool is_running = false;
  };

  Shares strategies{};
  Shares kinds{};
  Shares stages{};
  /// By kind: its walks from nothing that have ended at a failure that was known already.
  std::vector<std::size_t> rediscoveries = std::vector<std::size_t>(Kind::count());
  std::map<std::size_t, StressAccount> stresses{};  ///< By strategy.
  std::size_t rung = 0;  ///< The greatest power of two that a long sequence has been sent past.
  double work = 0;       ///< Of all episodes.
  std::vector<std::string> without{};  ///< Strategies that are turned off.
};

/// All that a hunt knows. Its size is bounded, however long the hunt runs.
struct HuntState {
  static constexpr std::size_t kMaxMilestones = 400;

  Subject subject;
  std::uint64_t seed = 1;
  std::optional<double> min_radius{};
  std::optional<double> max_radius{};
  bool use_hints = true;

  /// With the seed, this is the random state: episode n draws from stream n.
  std::uint64_t episodes = 0;
  std::uint64_t evaluations = 0;
  std::uint64_t verified = 0;  ///< Trials that went through the exact verifier.
  double seconds = 0;
  std::uint64_t jobs = 0;

  Archive archive{};             ///< Only what the judge has confirmed.
  std::optional<Case> record{};  ///< The invalid packing if any, and otherwise the best failure.
  std::vector<Milestone> history{};
  std::vector<Stage> stages{};  ///< By the number of lanes closed.

  // These are measured anew in each hunt, and are not in its checkpoint.
  TrialCosts costs{};
  /// The best of the walkers on patterns. In `archive`, polishing soon makes those irregular.
  Archive patterns{};
  Probing probing = Probing::Cheap;  ///< For an observer. Each player asks its own packer.
  std::size_t unplayed_starts = 0;   ///< The hunt ended before it had played so many of its starts.
  /// Whether a new packer shows the fault on the record alone. Not set if that was not tried.
  std::optional<bool> fault_replays{};
  Coverage coverage{};
  /// The failures of each kind, by its index. A checkpoint keeps the best of each.
  std::vector<Archive> kinds = std::vector<Archive>(Kind::count());
  Schedule schedule{};

  /// Takes in a judged trial, and says whether it was worth keeping.
  bool absorb(const Trial& trial);
  /// The same for a failure that needs no judge, since it will only be started from.
  bool offer(const Failure& failure);
  /// The best of each niche and of each kind.
  std::vector<Sequence> kept_failures() const;
  bool has_stages() const { return stages.size() > 1; }
  Verdict verdict() const { return record ? record->outcome->verdict : Verdict::Survived; }
  std::optional<double> least_failing_area() const;
  /// The record, with the hunt's whole effort as its provenance.
  std::optional<Case> best_case() const;
};

}  // namespace packhunt
