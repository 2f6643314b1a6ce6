#pragma once

#include <functional>

#include "fuzz/hunt/hunt.hpp"
#include "fuzz/tune/tunable_packer.hpp"

namespace packhunt {

/// One setting of the options, and what the hunts know of it.
struct TuningRound {
  OptionValues values;
  HuntState hunted;

  /// A packer that rejected nothing has no upper bound, and one that is invalid is worth nothing.
  double score() const;
};

/// Tunes a packer by play. Each round hunts one setting, keeps its worst cases, and fits the next
/// setting to all that were ever kept.
class Tuner {
 public:
  /// Runs a hunt to its end, from these sequences.
  using Hunter = std::function<HuntState(HuntState, const Budget&, const std::vector<Sequence>&)>;

  /// `blank` is a hunt that has not begun. Its subject's packer is replaced in each round.
  Tuner(TunablePacker packer, HuntState blank, std::vector<Sequence> starts, Hunter hunter);

  /// Most of the budget goes to the hunt. `is_stopped` may end the fitting early.
  void play_round(const Budget& budget, const std::function<bool()>& is_stopped);
  /// Hunts the best setting again, from every kept case. Luck alone may have put it first.
  void challenge_best(const Budget& budget);

  const std::vector<TuningRound>& rounds() const { return rounds_; }
  /// Needs a round.
  const TuningRound& best() const;
  /// Each with the packer that it beat.
  const std::vector<Case>& kept() const { return kept_; }

 private:
  OptionValues fit(const Budget& budget, const std::function<bool()>& is_stopped);
  OptionValues step_from(const OptionValues& values);
  double fitness(const OptionValues& values, double level) const;
  void hunt_again(TuningRound& round, const Budget& budget);

  TunablePacker packer_;
  HuntState blank_;
  Hunter hunter_;
  Random random_;
  std::vector<Sequence> pool_;
  std::vector<Case> kept_;
  std::vector<TuningRound> rounds_;
};

}  // namespace packhunt
