#include "fuzz/hunt/starts.hpp"

#include <cmath>

#include "fuzz/hunt/moves.hpp"
#include "fuzz/hunt/tuning.hpp"
#include "generators/mutations.hpp"

namespace packhunt {
namespace {

/// In episodes.
double longest_walk(const HuntState& state) {
  return 1 + static_cast<double>(state.episodes) *
                 (state.has_stages() ? tuning::kLongestStageWalk : tuning::kLongestWalk);
}

std::size_t most_of_its_kind(const Walker& walker) {
  return walker.kind && walker.kind->is_short() ? tuning::kShortCircles : Player::kMaxCircles;
}

const Failure& choose_failure(HuntState& state, Archive& archive, const Walker& walker,
                              std::size_t most, Random& random) {
  const tuning::Habits& habits = Moves::of(walker).habits();
  if (state.patterns.best() != nullptr && random.chance(habits.regular_share)) {
    const Failure& regular = random.chance(tuning::kVisitShare)
                                 ? state.patterns.visit(random)
                                 : state.patterns.tournament(kEntrants, random);
    if (!walker.kind ||
        largest_radius(regular.sequence) <= walker.kind->radius_up_to(state.subject.container))
      return regular;
  }
  const Failure& first = archive.visit(random);
  const std::size_t circles = circle_count(first.sequence);
  if (static_cast<double>(circles) <= habits.leeway * static_cast<double>(most)) return first;
  // It would get too few trials, so a shorter one has a chance too.
  const Failure& second = archive.tournament(kEntrants, random);
  return circle_count(second.sequence) < circles ? second : first;
}

/// A list of too many runs cannot be edited. Many a slope does no work, and without it a ramp is
/// one run. Failing that, the walker turns to patterns.
void shorten_first_try(const RadiusSpace& space, Walker& walker) {
  if (walker.has_patterns || walker.first_try.size() <= kMaxMutatedRuns) return;
  Pattern level = find_pattern(walker.first_try);
  for (Phrase& phrase : level) phrase.slope = 1;
  Sequence runs = expand(level, space);
  walker.has_patterns = runs.size() > kMaxMutatedRuns;
  if (!walker.has_patterns) walker.first_try = std::move(runs);
}

void start_from_failure(const Failure& start, const RadiusSpace& space, std::size_t most,
                        Walker& walker, Random& random) {
  walker.first_try = start.sequence;
  shorten_first_try(space, walker);
  // A start of another kind is brought into this one.
  walker.first_try = prefix(walker.first_try, most_of_its_kind(walker));
  for (Run& run : walker.first_try) run.radius = std::min(run.radius, space.max);
  walker.heat = tuning::kRevisitHeat.log_uniform(random);
  Moves::of(walker).settle_around(start, space, most, walker, random);
  walker.territory.max_circles = std::min(walker.territory.max_circles, most_of_its_kind(walker));
}

}  // namespace

std::size_t allot(const HuntState& state, const RadiusSpace& space, Walker& walker,
                  Random& random) {
  const tuning::Habits& habits = Moves::of(walker).habits();
  if (random.chance(habits.penalised_share)) walker.length_penalty = tuning::kLengthPenalty;
  const double longest = longest_walk(state);
  const double episodes =
      random.log_uniform(std::max(longest * habits.shortest_walk, 1.0), longest);
  const double trials = state.has_stages() ? habits.staged_trials : habits.trials;
  // However slow the packer, a walk on a few circles gets its trials. The first costs are guesses,
  // which may be far too high, so no walk outlasts the hunt so far.
  const double needed = std::min(trials * state.costs.of(kFewestCircles - 1), state.schedule.work);
  walker.life = static_cast<std::uint64_t>(std::max(episodes * Episode::kWork, needed));
  const std::size_t limit = most_of_its_kind(walker);
  const std::size_t affordable =
      state.costs.longest_within(static_cast<double>(walker.life) / trials, kFewestCircles, limit);
  // Whatever they cost, there must be enough for circles of half the widest radius in the hunt to
  // fill the container.
  const double widest =
      std::min(state.max_radius.value_or(HUGE_VAL), state.subject.container.short_side() / 2);
  const auto filling = static_cast<std::size_t>(
      std::min(state.subject.container.area() / circle_area(std::max(widest, space.max) / 2) + 2,
               static_cast<double>(limit)));
  const std::size_t most = std::max(affordable, filling);
  const double least =
      std::max(static_cast<double>(std::max(filling, std::min(2 * kFewestCircles, most))),
               habits.least_length * static_cast<double>(most));
  walker.territory.max_circles =
      static_cast<std::size_t>(random.log_uniform(least, static_cast<double>(most)));
  return most;
}

void start_from_nothing(const RadiusSpace& space, double area, Walker& walker, Random& random) {
  Territory& territory = walker.territory;
  territory.space = space;
  const double filling_grain =
      tuning::kFillingGrain * std::sqrt(area / static_cast<double>(territory.max_circles)) / 2;
  territory.max_grain =
      random.chance(Moves::of(walker).habits().coarse_share) ? space.max : filling_grain;
  walker.heat = tuning::kFreshHeat.log_uniform(random);
  walker.is_from_nothing = true;
}

Pattern pattern_of(const Sequence& failure) {
  Pattern pattern = find_pattern(failure);
  if (pattern.size() > 1 && pattern.back().is_plain() && pattern.end()[-2].repeats > 1 &&
      pattern.back().motif.size() <= pattern.end()[-2].motif.size() &&
      pattern.back().motif.size() > 1) {
    pattern.pop_back();
    ++pattern.back().repeats;
  } else if (pattern.back().is_plain() && circle_count(failure) > 1) {
    end_at(pattern, circle_count(failure) - 1);
  }
  return pattern;
}

const Sequence& choose_start(HuntState& state, Archive& archive, const Walker& walker,
                             std::size_t most, Random& random) {
  return choose_failure(state, archive, walker, most, random).sequence;
}

void start_from(const Sequence& start, const RadiusSpace& space, std::size_t most, Walker& walker,
                Random& random) {
  start_from_failure({start}, space, most, walker, random);
}

void go_on_from(HuntState& state, Archive& archive, const RadiusSpace& space, std::size_t most,
                Walker& walker, Random& random) {
  start_from_failure(choose_failure(state, archive, walker, most, random), space, most, walker,
                     random);
  // A long start is worth a longer walk, within reason.
  const double wanted =
      std::min(tuning::kOnPatterns.trials * state.costs.of(circle_count(walker.first_try)),
               tuning::kMostExtension * longest_walk(state) * Episode::kWork);
  walker.life = std::max(walker.life, static_cast<std::uint64_t>(wanted));
}

}  // namespace packhunt
