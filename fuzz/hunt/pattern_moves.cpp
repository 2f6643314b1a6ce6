#include <cmath>
#include <utility>

#include "fuzz/hunt/moves.hpp"
#include "fuzz/hunt/starts.hpp"
#include "generators/pattern_mutations.hpp"
#include "generators/phrase_drawer.hpp"

namespace packhunt {
namespace {

// On a grid, a circle just above an edge takes a whole pixel more. Edits keep the lengths of rows,
// so they work on what the circles take, and what rounding then adds to a row comes off its count.

void to_footprints(Pattern& pattern, const RadiusSpace& space) {
  for (Phrase& phrase : pattern) {
    for (Run& run : phrase.motif) run.radius += space.grid.step;
  }
}

void from_footprints(Pattern& pattern, const RadiusSpace& space) {
  if (!space.has_grid()) return;
  for (Phrase& phrase : pattern) {
    for (Run& run : phrase.motif) {
      const double wanted = run.radius;
      run.radius = space.clamp(wanted - space.grid.step);
      if (run.count > 1 && phrase.slope == 1)
        run.count = count_times(run.count, wanted / (run.radius + space.grid.step));
    }
  }
}

/// Makes the runs coarser over the same lengths, until there are at most `most` circles. So at its
/// limit, a pattern trades fineness for whatever an edit has added, and does not just lose its end.
void coarsen_to(std::size_t most, Pattern& pattern, const RadiusSpace& space) {
  const double excess = static_cast<double>(circle_count(pattern)) / static_cast<double>(most);
  if (excess <= 1) return;
  const double step = space.grid.step;
  for (Phrase& phrase : pattern) {
    for (Run& run : phrase.motif) {
      if (run.count == 1 || phrase.slope != 1) continue;
      const double footprint = run.radius + step;
      // On a grid this is a step more than is needed, so that it never rounds back to too little.
      run.radius = space.clamp(footprint * excess);
      run.count = count_times(run.count, footprint / (run.radius + step));
    }
  }
}

class PatternMoves final : public Moves {
 public:
  const tuning::Habits& habits() const override { return tuning::kOnPatterns; }

  void settle_around(const Failure& start, const RadiusSpace& space, std::size_t most,
                     Walker& walker, Random& /*random*/) const override {
    const std::size_t circles = circle_count(walker.first_try);
    walker.pattern = start.pattern.empty() ? pattern_of(walker.first_try) : start.pattern;
    Territory& territory = walker.territory;
    territory.space = space;
    territory.max_grain = space.max;
    territory.max_circles = std::clamp(most, tuning::kLeastGrowth * circles + kFewestCircles,
                                       tuning::kMostGrowth * (circles + kFewestCircles));
  }

  bool draws(const Walker& walker) const override {
    return !walker.has_started() ||
           (walker.is_from_nothing && progress_of(walker) < tuning::kDrawingShare);
  }

  void draw(const Walker& walker, const Container& container, double /*area*/, Random& random,
            Proposal& proposal) const override {
    proposal.pattern = draw_pattern(space_of(walker, container), random);
    from_footprints(proposal.pattern, walker.territory.space);
  }

  void edit(const Walker& walker, const Sequence& /*donor*/, const Container& container,
            Random& random, Proposal& proposal) const override {
    proposal.pattern = walker.pattern;
    to_footprints(proposal.pattern, walker.territory.space);
    const std::size_t most = walker.territory.max_circles;
    const double room = tuning::kUsableLength * static_cast<double>(most) /
                        static_cast<double>(circle_count(walker.pattern) + 1);
    // What works at one size often works better at a finer one, so every walk tries that first:
    // with finer runs, and then with more copies too.
    if (walker.steps == 1 && room > tuning::kRefinement.least) {
      refine_runs(proposal.pattern, std::min(room, tuning::kRefinement.most));
    } else if (walker.steps == 2) {
      const double finer = std::clamp(room, tuning::kRefinement.least, tuning::kRefinement.most);
      for (Phrase& phrase : proposal.pattern) refine(phrase, std::sqrt(finer));
    } else {
      mutate(proposal.pattern, space_of(walker, container), random);
    }
    from_footprints(proposal.pattern, walker.territory.space);
    coarsen_to(most, proposal.pattern, walker.territory.space);
  }

  void finish(const Walker& walker, Probing /*probing*/, Random& random,
              Proposal& proposal) const override {
    const Territory& territory = walker.territory;
    const bool endless =
        draws(walker) ? random.chance(tuning::kEndlessDrawShare) : !draws_a_probe(walker, random);
    Sequence& sequence = proposal.candidate.sequence;
    sequence = expand(proposal.pattern, territory.space,
                      {territory.max_circles - 1, proposal.limit, endless});
    proposal.finish = endless ? Finish::AsItIs : Finish::Probe;
    const double guess =
        walker.has_started() ? walker.current.sequence.back().radius : territory.space.max;
    if (!endless) extend(sequence, {territory.space.clamp(guess), 1});
  }

  void fit_to_failure(Proposal& proposal) const override {
    const std::size_t played = circle_count(proposal.candidate.sequence);
    const bool ends_in_closer =
        proposal.finish == Finish::Probe && played > circle_count(proposal.pattern);
    if (!ends_in_closer) end_at(proposal.pattern, played);
  }

  double step_area(const Walker& walker) const override {
    return tuning::kPatternHeatShare * walker.current.area;
  }

  double burden(const Sequence& /*sequence*/, const Pattern& pattern) const override {
    return tuning::kTermBurden * static_cast<double>(term_count(pattern)) +
           tuning::kDoublingBurden * portable_log2(static_cast<double>(circle_count(pattern) + 1));
  }

 private:
  static PatternSpace space_of(const Walker& walker, const Container& container) {
    RadiusSpace footprints = walker.territory.space;
    const double step = std::exchange(footprints.grid, {}).step;
    footprints.min += step;
    footprints.max += step;
    for (double& edge : footprints.edges) edge += step;
    return {std::move(footprints), container.short_side(), walker.territory.max_circles};
  }

  static void refine_runs(Pattern& pattern, double finer) {
    for (Phrase& phrase : pattern) {
      for (Run& run : phrase.motif) {
        if (run.count == 1) continue;
        const std::size_t count = count_times(run.count, finer);
        run = {run.radius * static_cast<double>(run.count) / static_cast<double>(count), count};
      }
      phrase.slope = portable_power(phrase.slope, 1 / finer);
    }
  }
};

}  // namespace

const Moves& moves_on_patterns() {
  static const PatternMoves moves;
  return moves;
}

}  // namespace packhunt
