#include "fuzz/hunt/strategies.hpp"

#include "engine/input_error.hpp"
#include "fuzz/hunt/fronts.hpp"
#include "fuzz/hunt/stages.hpp"
#include "fuzz/hunt/starts.hpp"
#include "fuzz/hunt/tuning.hpp"
#include "fuzz/system/printable.hpp"
#include "generators/mutations.hpp"

namespace packhunt {
namespace {

/// Long failures are the patterns'. They are ahead if no short one comes near them.
double patterns_share(const HuntState& state) {
  if (state.subject.packs_in_lanes()) return tuning::kPatternsOnLanes;
  // A failure that closes lanes is long too, and yet no pattern.
  if (state.has_stages() || state.episodes < tuning::kFirstEpisodes)
    return tuning::kPatternsAtFirst;
  const auto& niches = state.archive.niches();
  const bool is_ahead = std::none_of(niches.begin(), niches.end(), [&](const auto& niche) {
    const Failure& failure = niche.second;
    return failure.area < tuning::kNearRecord * state.archive.best()->area &&
           circle_count(failure.sequence) <= 2 * kMaxMutatedRuns;
  });
  return is_ahead ? tuning::kPatternsAhead : tuning::kPatternsBehind;
}

double validity_share(const HuntState& state) {
  return state.subject.is_outside() ? tuning::kValidityShare : tuning::kOwnValidityShare;
}

template <bool kHasPatterns>
Task start_fresh(HuntState& state, const RadiusSpace& whole, Random& random) {
  Walker walker;
  walker.has_patterns = kHasPatterns;
  const RadiusSpace space = choose_kind(state, whole, walker);
  allot(state, space, walker, random);
  start_from_nothing(space, state.subject.container.area(), walker, random);
  return walker;
}

template <bool kHasPatterns>
Task start_revisit(HuntState& state, const RadiusSpace& whole, Random& random) {
  Walker walker;
  walker.has_patterns = kHasPatterns;
  const RadiusSpace space = choose_kind(state, whole, walker);
  const std::size_t most = allot(state, space, walker, random);
  Archive& own = archive_of(state, walker);
  const bool borrows = own.best() == nullptr || random.chance(tuning::kBorrowedShare);
  go_on_from(state, borrows ? state.archive : own, space, most, walker, random);
  return walker;
}

Task start_stage(HuntState& state, const RadiusSpace& space, Random& random) {
  return start_on_a_stage(state, space, random);
}

/// It climbs by powers of two for as long as the hunt can pay, and then varies the lower rungs.
Task start_long(HuntState& state, const RadiusSpace& space, Random& random) {
  Schedule& schedule = state.schedule;
  if (schedule.rung < tuning::kLastRung) {
    schedule.rung = std::max(2 * schedule.rung, tuning::kFirstRung);
    return Stress{.rung = schedule.rung, .space = space};
  }
  return Stress{.rung = tuning::kLastRung >> random.below(8), .space = space};
}

Task start_corners(HuntState& state, const RadiusSpace& space, Random& /*random*/) {
  // The costs of longer sequences than the hunt has paid for are only guesses.
  const std::size_t paid = std::clamp<std::size_t>(2 * state.coverage.longest, tuning::kFirstRung,
                                                   tuning::kMostCornerCircles);
  const std::size_t most =
      state.costs.longest_within(Episode::kWork * tuning::kCornerShare, 4 * kFewestCircles, paid);
  return Stress{.most_circles = most, .space = space};
}

}  // namespace

const std::vector<Strategy>& strategies() {
  using enum Strategy::Aim;
  using State = const HuntState&;
  static const std::vector<Strategy> all{
      {"fresh", "anneals a list of runs from nothing", Area,
       [](State) { return tuning::kFreshShare; }, start_fresh<false>},
      {"revisit", "anneals a known failure", Area,
       [](State state) { return state.archive.best() != nullptr ? tuning::kRevisitShare : 0; },
       start_revisit<false>},
      {"stages", "closes lanes one at a time, each for the least area, and ends after each", Area,
       [](State state) { return state.has_stages() ? tuning::kStagesShare : 0; }, start_stage},
      {"fresh-patterns", "draws ramps and motifs, and anneals the best", Area,
       [](State state) { return patterns_share(state) * tuning::kFreshPatternShare; },
       start_fresh<true>},
      {"revisit-patterns", "anneals a known failure as a pattern, and makes it finer", Area,
       [](State state) {
         return state.archive.best() != nullptr
                    ? patterns_share(state) * (1 - tuning::kFreshPatternShare)
                    : 0;
       },
       start_revisit<true>},
      {"long", "seeks an overlap in sequences that pass each power of two", Validity,
       [](State state) { return validity_share(state) * tuning::kLongShare; }, start_long},
      {"corners", "seeks one in full containers, after rejections and resets, and at odd radii",
       Validity, [](State state) { return validity_share(state) * (1 - tuning::kLongShare); },
       start_corners},
  };
  return all;
}

void check_strategies_to_leave_out(const std::vector<std::string>& names) {
  std::string known;
  for (const Strategy& strategy : strategies())
    known.append(known.empty() ? "" : ", ").append(strategy.name);
  for (const std::string& name : names) {
    const auto is_named = [&](const Strategy& strategy) { return strategy.name == name; };
    if (std::none_of(strategies().begin(), strategies().end(), is_named))
      throw InputError("unknown strategy " + in_quotes(name) + "; the strategies are " + known);
  }
  const auto is_off = [&](const char* name) {
    return std::count(names.begin(), names.end(), name) > 0;
  };
  if (is_off("fresh") && is_off("fresh-patterns"))
    throw InputError("a hunt needs fresh or fresh-patterns, to start from nothing");
}

}  // namespace packhunt
