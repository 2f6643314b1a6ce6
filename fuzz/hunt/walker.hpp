#pragma once

#include <cmath>
#include <cstdint>
#include <optional>

#include "fuzz/hunt/coverage.hpp"
#include "fuzz/hunt/kinds.hpp"
#include "fuzz/hunt/player.hpp"
#include "fuzz/hunt/trial_costs.hpp"
#include "generators/pattern.hpp"

namespace packhunt {

/// One search by annealing. Its walk goes on in episodes, each of which any thread may take.
struct Walker {
  Territory territory;    ///< Its caps keep the walker in its niche.
  std::size_t stage = 0;  ///< So many lanes are closed by its opening.
  Sequence first_try;     ///< Played once as it is, if not empty.
  Failure current;        ///< Empty until a first failure is found.
  Failure best;
  double heat = 0;  ///< The first temperature, as a share of one typical circle's area.
  std::uint64_t work = 0;
  std::uint64_t life = 0;  ///< In Player's units of work.

  bool has_patterns = false;  ///< It mutates `pattern`, and not the runs of `current`.
  bool has_unjudged_best = false;
  bool is_from_nothing = false;
  Pattern pattern{};
  union {
    double length_penalty = 0;  ///< It lowers the area times the circles to this power.
    double thrift;              ///< The released name of the same. Do not use it.
  };
  double temperature = 0;
  std::uint64_t steps = 0;
  std::optional<std::uint64_t>
      paying_edit{};  ///< The seed of the last mutation, if it lowered the area.

  // Whom the scheduler credits with its gains.
  std::size_t strategy = 0;
  std::optional<Kind> kind{};  ///< Not set for a walk on a stage.

  bool has_started() const { return !current.sequence.empty(); }
  bool seeks_a_rejection() const { return territory.lanes_to_close == 0; }
  bool is_on_a_stage() const { return stage > 0 || !seeks_a_rejection(); }
  bool is_done() const { return work >= life; }
};

/// Sequences that seek an invalid placement, and not a low area. They take one episode.
struct Stress {
  std::size_t strategy = 0;
  /// If not zero, one long sequence that passes so many circles. Otherwise short ones, of up to
  /// `most_circles`, for as long as the saved work and an episode last.
  std::size_t rung = 0;
  std::size_t most_circles = 0;
  double expected_work = 0;
  double saved_work = 0;  ///< What its strategy's share has earned and not yet spent.
  RadiusSpace space{};
};

/// A share of one walk. Its result depends on nothing but its own fields, unless it is
/// timed.
struct Episode {
  static constexpr std::size_t kWork = 30000;

  Walker walker;
  Sequence donor;
  Random random{0};
  std::uint64_t allowance = 0;  ///< Of evaluations.

  std::uint64_t evaluations = 0;
  std::uint64_t verified = 0;
  bool improved = false;
  std::optional<Trial> result{};  ///< A new best or an invalid packing, as the judge saw it.
  /// If not zero, work is measured by the clock, and kWork of it takes this long.
  double seconds = 0;
  TrialCosts costs{};
  /// A best under this area is judged at once. Any other waits until the walker is done.
  double urgent_area = HUGE_VAL;

  std::optional<Stress> stress{};  ///< If set, it takes the place of the walker.
  Coverage coverage{};
  double work = 0;  ///< What it took.
};

/// Runs the episode. Every result goes to the judge, and so does every trial of an outside packer.
/// Of our own, it is one in `verify_every`.
void run_episode(Episode& episode, const Subject& subject, Player& player,
                 std::uint64_t verify_every, const std::atomic<bool>& stop);

}  // namespace packhunt
