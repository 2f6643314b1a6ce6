#include "fuzz/hunt/planner.hpp"

#include <cmath>

#include "fuzz/hunt/annealing.hpp"
#include "fuzz/hunt/fronts.hpp"
#include "fuzz/hunt/stages.hpp"
#include "fuzz/hunt/starts.hpp"
#include "fuzz/hunt/strategies.hpp"
#include "fuzz/hunt/tuning.hpp"

namespace packhunt {
namespace {

/// The share of each strategy with this aim, and zero for the others.
std::vector<double> claims_for(Strategy::Aim aim, const HuntState& state) {
  const std::vector<std::string>& off = state.schedule.without;
  std::vector<double> claims;
  for (const Strategy& strategy : strategies()) {
    const bool is_on =
        strategy.aim == aim && std::find(off.begin(), off.end(), strategy.name) == off.end();
    claims.push_back(is_on ? strategy.share(state) : 0);
  }
  return claims;
}

void learn_pattern(HuntState& state, const Walker& walker) {
  if (walker.pattern.empty() || term_count(walker.pattern) > tuning::kMostTerms) return;
  const Failure& lead = walker.current;
  state.patterns.offer(
      {lead.sequence, lead.area * length_price(circle_count(lead.sequence), tuning::kLengthPenalty),
       walker.pattern});
}

void settle_failure(HuntState& state, const Walker& walker, const Trial& trial) {
  const std::size_t kind = Kind::of(trial.sequence, state.subject.container).index();
  const Failure* best = state.kinds[kind].best();
  const double area = *trial.outcome.failing_area;
  if (best != nullptr)
    credit(state, walker, best->area, area, nearness(state, area, tuning::kHalvingExcess));
  const double excess = best != nullptr ? area / best->area - 1 : -1;
  if (excess < -tuning::kSameFailure) state.schedule.rediscoveries[kind] = 0;
  // It counts against the kind that paid for the walk, wherever that ended.
  if (excess >= 0 && excess <= tuning::kSameFailure && walker.kind && walker.is_from_nothing &&
      walker.is_done())
    ++state.schedule.rediscoveries[walker.kind->index()];
}

void settle_stress(HuntState& state, const Episode& episode) {
  Schedule::StressAccount& account = state.schedule.stresses[episode.stress->strategy];
  account = {account.work + episode.work, episode.work, false};
  state.coverage.add(episode.coverage);
}

}  // namespace

Walker start_walker(HuntState& state, const RadiusSpace& space, Random& random) {
  const std::size_t chosen =
      state.schedule.strategies.most_owed(claims_for(Strategy::Aim::Area, state));
  Walker walker = std::get<Walker>(strategies()[chosen].start(state, space, random));
  walker.strategy = chosen;
  charge(state, walker);
  return walker;
}

std::optional<Stress> due_stress(HuntState& state, const RadiusSpace& space, Random& random) {
  const std::vector<double> claims = claims_for(Strategy::Aim::Validity, state);
  for (std::size_t i = 0; i < claims.size(); ++i) {
    if (claims[i] == 0) continue;
    Schedule::StressAccount& account = state.schedule.stresses[i];
    const double expected = tuning::kRungGrowth * account.last_work;
    if (account.is_running ||
        account.work + expected > claims[i] * (state.schedule.work + expected))
      continue;
    account.is_running = true;
    Stress stress = std::get<Stress>(strategies()[i].start(state, space, random));
    stress.strategy = i;
    stress.expected_work = expected;
    stress.saved_work = claims[i] * state.schedule.work - account.work;
    return stress;
  }
  return std::nullopt;
}

void settle(HuntState& state, const Episode& episode) {
  state.evaluations += episode.evaluations;
  state.verified += episode.verified;
  state.costs.add(episode.costs);
  state.schedule.work += episode.work;
  if (episode.stress) settle_stress(state, episode);
  if (const auto& trial = episode.result; trial && trial->outcome.failing_area && !episode.stress)
    settle_failure(state, episode.walker, *trial);
  if (episode.result) state.absorb(*episode.result);
  if (episode.improved) learn_from(state, episode.walker);
}

Sequence pick_donor(const HuntState& state, const Walker& walker, Random& random) {
  const bool from_elsewhere = state.has_stages() && random.chance(tuning::kOtherStageChance);
  const Archive& archive =
      from_elsewhere ? random.pick(state.stages).closings : archive_of(state, walker);
  return archive.best() == nullptr ? Sequence() : archive.tournament(kEntrants, random).sequence;
}

void learn_from(HuntState& state, const Walker& walker) {
  if (walker.is_on_a_stage()) {
    learn_stage(state, walker);
  } else {
    learn_pattern(state, walker);
  }
}

}  // namespace packhunt
