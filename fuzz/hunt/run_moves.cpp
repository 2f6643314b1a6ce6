#include <cmath>

#include "fuzz/hunt/moves.hpp"
#include "fuzz/hunt/starts.hpp"
#include "generators/families.hpp"
#include "generators/mutations.hpp"
#include "generators/phrase_drawer.hpp"

namespace packhunt {
namespace {

/// To a packer of rectangles, a run is often only a spacer, and finer circles give its length for
/// less area. This recuts one run over the same length, as far as the limit on circles allows.
void respace(Sequence& runs, const Territory& territory, Random& random) {
  const RadiusSpace& space = territory.space;
  const double step = space.grid.step;
  Run& run = runs[random.below(runs.size())];
  const double length = (run.radius + step) * static_cast<double>(run.count);
  const std::size_t room =
      territory.max_circles - std::min(circle_count(runs), territory.max_circles);
  const std::size_t count = count_times(run.count, tuning::kRespacing.log_uniform(random));
  run.count = std::min(count, run.count + room);
  run.radius = space.clamp(length / static_cast<double>(run.count) - step / 2);
  if (space.has_grid()) run.count = count_times(1, length / (run.radius + step));
}

class RunMoves final : public Moves {
 public:
  const tuning::Habits& habits() const override { return tuning::kOnRuns; }

  void settle_around(const Failure& start, const RadiusSpace& space, std::size_t /*most*/,
                     Walker& walker, Random& random) const override {
    Territory& territory = walker.territory;
    territory.space = space.within(
        space.min, largest_radius(start.sequence) * tuning::kRadiusRoom.uniform(random));
    territory.max_grain = grain(start.sequence) * tuning::kGrainRoom.uniform(random);
    territory.max_circles = territory.max_circles / tuning::kSparePart +
                            tuning::kLeastGrowth * circle_count(walker.first_try) + kFewestCircles;
  }

  bool draws(const Walker& walker) const override { return !walker.has_started(); }

  void draw(const Walker& walker, const Container& /*container*/, double area, Random& random,
            Proposal& proposal) const override {
    const RadiusSpace& space = walker.territory.space;
    proposal.candidate.sequence =
        random.chance(tuning::kFamilyChance)
            ? to_runs(draw_from_families(random, space, area / 2, tuning::kLongestFamily))
            : draw_runs(space, random);
  }

  void edit(const Walker& walker, const Sequence& donor, const Container& /*container*/,
            Random& random, Proposal& proposal) const override {
    Sequence& sequence = proposal.candidate.sequence = walker.current.sequence;
    if (random.chance(tuning::kRespaceChance)) {
      respace(sequence, walker.territory, random);
    } else if (random.chance(tuning::kSpliceChance)) {
      splice(sequence, donor, walker.territory.space, random);
    } else {
      mutate(sequence, walker.territory.space, random);
    }
  }

  // Where a probe costs a replay, a trial cannot afford both ways to end.
  void finish(const Walker& walker, Probing probing, Random& random,
              Proposal& proposal) const override {
    proposal.finish = Finish::ProbeOrFill;
    if (probing >= Probing::Replays && walker.has_started())
      proposal.finish = draws_a_probe(walker, random) ? Finish::Probe : Finish::Fill;
  }

  double step_area(const Walker& walker) const override {
    return circle_area(grain(walker.current.sequence));
  }

  double burden(const Sequence& sequence, const Pattern& /*pattern*/) const override {
    return tuning::kRunBurden * static_cast<double>(sequence.size()) +
           tuning::kRootBurden * std::sqrt(static_cast<double>(circle_count(sequence)));
  }
};

}  // namespace

bool draws_a_probe(const Walker& walker, Random& random) {
  if (!walker.has_started()) return random.chance(tuning::kProbeAtFirst);
  const Failure& failure = walker.current;
  const bool has_wide_closer =
      circle_area(failure.sequence.back().radius) > tuning::kWideCloserShare * failure.area;
  return random.chance(has_wide_closer ? tuning::kProbeAfterAWideCloser : tuning::kProbeAfterAFill);
}

const Moves& moves_on_runs() {
  static const RunMoves moves;
  return moves;
}

}  // namespace packhunt
