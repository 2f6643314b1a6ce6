#include "fuzz/hunt/planner.hpp"

#include <cmath>

#include "fuzz/hunt/annealing.hpp"
#include "generators/mutations.hpp"

namespace packhunt {
namespace {

// The shares and ranges here came from trial hunts on the three theorems and on the calibration
// packers. None is delicate: half or twice the value changes a hunt's time by less than its seed
// does.

/// Of the runs against a packer that closes lanes, those that work on one stage.
constexpr double kStagedShare = 0.8;
/// Of the runs, those that start from nothing though the archive has something.
constexpr double kFreshShare = 0.2;
constexpr double kFreshPatternShare = 0.4;
/// Of the runs, those that work on patterns: against lanes that are known, against other packers
/// while a plain sequence holds the record, and while a pattern does.
constexpr double kPatternShareOnLanes = 0.02;
constexpr double kPatternShareBehind = 0.25;
constexpr double kPatternShareAhead = 0.85;

/// Until then, the record says little about which kind is better.
constexpr std::uint64_t kOpeningEpisodes = 400;

/// Of the runs on patterns that start from an archive, those that take the patterns' own.
constexpr double kRegularShare = 0.75;
/// Finer specks always save a little area, at any cost in time. At this thrift, twice the circles
/// must save a tenth. Most walkers on patterns have it, and so does their archive.
constexpr double kThrift = 0.15;
constexpr double kThriftyShare = 0.75;
/// In a draw from an archive, the best of so many wins.
constexpr std::size_t kEntrants = 6;

/// The longest run is this share of the hunt so far, and the shortest this share of the longest.
constexpr double kLongestShare = 1.0 / 30;
constexpr double kShortestShare = 1.0 / 20;
constexpr double kShortestPatternShare = 1.0 / 3;
/// A run's sequences are no longer than lets it have so many trials. A pattern has few numbers to
/// tune.
constexpr double kTrialsOnRuns = 400;
constexpr double kTrialsOnLanes = 200;
constexpr double kTrialsOnPatterns = 25;
/// No run is held to fewer circles than this, however slow the packer.
constexpr std::size_t kFewestCircles = 8;

/// The first temperature's range, for a run from nothing, from the archive, and after an opening.
struct Heat {
  double least;
  double most;

  double draw(Random& random) const { return random.log_uniform(least, most); }
};
constexpr Heat kFreshHeat{0.05, 0.6};
constexpr Heat kRevisitHeat{0.01, 0.4};
constexpr Heat kEndingHeat{0.01, 0.1};

/// The archive that a walker starts from and adds to.
template <class State>
auto& archive_of(State& state, const Walker& walker) {
  if (walker.territory.lanes_to_close > 0) return state.stages[walker.stage].closings;
  return walker.stage == 0 ? state.archive : state.stages[walker.stage].endings;
}

void choose_stage(const HuntState& state, Walker& walker, Random& random) {
  if (state.stages.size() < 2 || !random.chance(kStagedShare)) return;
  // Each stage but the last has a closing, and each but the first an ending.
  std::size_t reached = 0;
  while (reached + 1 < state.stages.size() && !state.stages[reached + 1].opening.empty()) ++reached;
  const std::size_t task = random.below(std::min(2 * reached + 1, 2 * state.stages.size() - 2));
  walker.stage = (task + 1) / 2;
  walker.territory.opening = state.stages[walker.stage].opening;
  if (task % 2 == 0) walker.territory.lanes_to_close = walker.stage + 1;
}

/// The most circles at which the walker still gets so many trials.
std::size_t affordable(const HuntState& state, const Walker& walker, double trials) {
  return state.costs.longest_within(static_cast<double>(walker.life) / trials, kFewestCircles,
                                    Player::kMaxCircles);
}

/// A short run that tunes only the last few circles, after a long run of tiny ones or after the
/// start of a known failure. A packer that searches is too slow to have it all mutated.
void choose_opening(HuntState& state, const RadiusSpace& space, Walker& walker, Random& random) {
  constexpr std::size_t kLongestOpening = 2000;
  /// The opening is played once an episode, and may take this share of it.
  constexpr double kOpeningShare = 0.25;
  /// Of the container's area, for each run of a drawn opening.
  constexpr double kLeastArea = 0.001;
  constexpr double kMostArea = 0.1;
  constexpr std::size_t kEndingCircles = 8;
  Territory& territory = walker.territory;
  const std::size_t most =
      state.costs.longest_within(Episode::kWork * kOpeningShare, kFewestCircles, kLongestOpening);
  if (state.archive.best() != nullptr && random.chance(0.5)) {
    const Sequence& known = state.archive.visit(random).sequence;
    const std::size_t kept =
        known.size() - 1 - random.below(std::min(known.size(), kEndingCircles));
    territory.opening.assign(known.begin(), known.begin() + static_cast<std::ptrdiff_t>(kept));
    walker.first_try.assign(known.begin() + static_cast<std::ptrdiff_t>(kept), known.end());
    if (kept > 0 && random.chance(0.7)) mutate(territory.opening, space, random);
    territory.opening = prefix(territory.opening, kLongestOpening);
  } else {
    for (std::size_t runs = 1 + random.below(2); runs > 0; --runs) {
      const double count = random.log_uniform(4, static_cast<double>(most));
      const double area =
          state.subject.container.area() * random.log_uniform(kLeastArea, kMostArea);
      extend(territory.opening, {space.clamp(std::sqrt(area / count / std::numbers::pi)),
                                 static_cast<std::size_t>(count)});
    }
  }
  territory.space = space.within(space.min, space.max * random.uniform(0.5, 0.8));
  territory.max_circles = kEndingCircles + circle_count(walker.first_try);
  territory.max_grain = space.max;
  walker.life = Episode::kWork * (1 + random.below(2));
  walker.heat = kEndingHeat.draw(random);
}

bool draws_patterns(const HuntState& state, Random& random) {
  if (state.subject.packs_in_lanes() || state.stages.size() > 1)
    return random.chance(kPatternShareOnLanes);
  if (state.episodes < kOpeningEpisodes) return random.chance(0.5);
  // Long failures are the patterns'. They are ahead if no short one comes near them.
  constexpr double kNear = 1.03;
  const auto& niches = state.archive.niches();
  const bool is_ahead = std::none_of(niches.begin(), niches.end(), [&](const auto& niche) {
    const Failure& failure = niche.second;
    return failure.area < kNear * state.archive.best()->area &&
           circle_count(failure.sequence) <= 2 * kMaxMutatedRuns;
  });
  return random.chance(is_ahead ? kPatternShareAhead : kPatternShareBehind);
}

/// Caps on the radius and the grain, drawn anew for each run, spread the runs over the niches.
void start_from_nothing(const RadiusSpace& space, double area, Walker& walker, Random& random) {
  Territory& territory = walker.territory;
  const bool has_cap = !walker.has_patterns && !random.chance(0.2);
  // Under this cap, all the circles that the walker may have would cover less than half of the
  // container.
  const double least_cap =
      std::sqrt(area / 2 / std::numbers::pi / static_cast<double>(territory.max_circles));
  const double cap =
      has_cap ? random.log_uniform(std::clamp(least_cap, space.max / 8, space.max), space.max)
              : space.max;
  territory.space = space.within(space.min, cap);
  // At this grain, as many circles as the walker may have cover about 0.4 of the container.
  const double filling_grain =
      0.7 * space.max / std::sqrt(static_cast<double>(territory.max_circles));
  territory.max_grain = walker.has_patterns || random.chance(0.5) ? cap : filling_grain;
  walker.heat = kFreshHeat.draw(random);
  walker.is_from_nothing = true;
}

/// The pattern of a failure, less its closer or the copy that the rejection cut short.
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
  if (walker.has_patterns && &archive == &state.archive && state.patterns.best() != nullptr &&
      random.chance(kRegularShare))
    return (random.chance(0.5) ? state.patterns.visit(random)
                               : state.patterns.tournament(kEntrants, random))
        .sequence;
  const Sequence& first = archive.visit(random).sequence;
  if (circle_count(first) <= (walker.has_patterns ? 4 * most : most)) return first;
  // It would get too few trials, so a shorter one has a chance too.
  const Sequence& second = archive.tournament(kEntrants, random).sequence;
  return circle_count(second) < circle_count(first) ? second : first;
}

void start_from(const Sequence& start, const RadiusSpace& space, std::size_t most, Walker& walker,
                Random& random) {
  Territory& territory = walker.territory;
  walker.first_try = start;
  if (!walker.has_patterns && start.size() > kMaxMutatedRuns) {
    // Many a slope does no work, and without it a ramp is one run.
    Pattern level = find_pattern(start);
    for (Phrase& phrase : level) phrase.slope = 1;
    walker.first_try = expand(level, space);
    walker.has_patterns = walker.first_try.size() > kMaxMutatedRuns;
    if (walker.has_patterns) walker.first_try = start;
  }
  walker.heat = kRevisitHeat.draw(random);
  const std::size_t circles = circle_count(start);
  if (walker.has_patterns) {
    walker.pattern = pattern_of(start);
    territory.space = space;
    territory.max_grain = space.max;
    territory.max_circles =
        std::clamp(most, 2 * circles + kFewestCircles, 4 * circles + 4 * kFewestCircles);
  } else {
    // A little room above the start's own caps lets it drift into the next niche.
    territory.space = space.within(space.min, largest_radius(start) * random.uniform(1, 1.5));
    territory.max_grain = grain(start) * random.uniform(0.9, 1.4);
    territory.max_circles = territory.max_circles / 4 + 2 * circles + kFewestCircles;
  }
  territory.max_circles = std::min(territory.max_circles, Player::kMaxCircles);
}

}  // namespace

Walker start_walker(HuntState& state, const RadiusSpace& space, Random& random) {
  Walker walker;
  Territory& territory = walker.territory;
  choose_stage(state, walker, random);
  walker.has_patterns = draws_patterns(state, random);
  if (walker.has_patterns && random.chance(kThriftyShare)) walker.thrift = kThrift;
  const double longest = 1 + static_cast<double>(state.episodes) * kLongestShare;
  const double length = random.log_uniform(
      std::max(longest * (walker.has_patterns ? kShortestPatternShare : kShortestShare), 1.0),
      longest);
  const double trials = walker.has_patterns       ? kTrialsOnPatterns
                        : state.stages.size() > 1 ? kTrialsOnLanes
                                                  : kTrialsOnRuns;
  // However slow the packer, a run on a few circles gets its trials.
  walker.life = static_cast<std::uint64_t>(
      std::max(length * Episode::kWork, trials * state.costs.of(kFewestCircles - 1)));
  const bool keeps_openings = !state.subject.packs_in_lanes() && state.stages.size() < 2 &&
                              state.probing <= Probing::RoundTrip;
  // Those runs are short, so they get a share of the time by being many.
  if (keeps_openings && !walker.has_patterns && territory.opening.empty() &&
      territory.lanes_to_close == 0 && random.chance(1 - 1 / (1 + length / 2))) {
    choose_opening(state, space, walker, random);
    return walker;
  }
  // Whatever they cost, there must be enough for circles of half the widest radius to fill the
  // container.
  const auto filling = static_cast<std::size_t>(
      std::min(state.subject.container.area() / circle_area(space.max / 2) + 2,
               double{Player::kMaxCircles}));
  const std::size_t most = std::max(affordable(state, walker, trials), filling);
  const std::size_t least =
      std::max(filling, walker.has_patterns ? most / 4 : std::min(2 * kFewestCircles, most));
  territory.max_circles = static_cast<std::size_t>(
      random.log_uniform(static_cast<double>(least), static_cast<double>(most)));

  Archive& archive = archive_of(state, walker);
  if (archive.best() == nullptr ||
      random.chance(walker.has_patterns ? kFreshPatternShare : kFreshShare)) {
    start_from_nothing(space, state.subject.container.area(), walker, random);
    return walker;
  }
  const Sequence& start = choose_start(state, archive, walker, most, random);
  start_from(start, space, most, walker, random);
  // A long start is worth a longer run, within reason.
  const double wanted = std::min(kTrialsOnPatterns * state.costs.of(circle_count(start)),
                                 2 * longest * Episode::kWork);
  walker.life = std::max(walker.life, static_cast<std::uint64_t>(wanted));
  return walker;
}

Sequence pick_donor(const HuntState& state, const Walker& walker, Random& random) {
  constexpr double kOtherStageChance = 0.4;
  if (walker.has_patterns) return {};
  // Lanes are alike, so what closes one may help to close another.
  const bool from_elsewhere = state.stages.size() > 1 && random.chance(kOtherStageChance);
  const Archive& archive =
      from_elsewhere ? random.pick(state.stages).closings : archive_of(state, walker);
  return archive.best() == nullptr ? Sequence() : archive.tournament(kEntrants, random).sequence;
}

void learn_from(HuntState& state, const Walker& walker) {
  const Territory& territory = walker.territory;
  if (walker.stage == 0 && territory.lanes_to_close == 0) {
    // A pattern of more terms is a list again, and cannot be scaled up.
    constexpr std::size_t kMostTerms = 10;
    const Failure& lead = walker.current;
    if (walker.has_patterns && term_count(pattern_of(lead.sequence)) <= kMostTerms)
      state.patterns.offer(
          {lead.sequence, lead.area * length_price(circle_count(lead.sequence), kThrift)});
    return;
  }
  // Every later trial of the stage pays for a lead's circles, so idle ones count against it.
  constexpr double kShareACircle = 1e-5;
  const auto price = [](const Sequence& lead) {
    return total_area(lead) * (1 + kShareACircle * static_cast<double>(circle_count(lead)));
  };
  const Sequence whole = joined(territory.opening, walker.best.sequence);
  const double area = price(whole);
  archive_of(state, walker).offer({walker.best.sequence, area});
  if (territory.lanes_to_close == 0) return;
  Sequence& opening = state.stages[territory.lanes_to_close].opening;
  if (opening.empty() || area < price(opening)) opening = whole;
}

}  // namespace packhunt
