#include "fuzz/hunt/stages.hpp"

#include <cmath>

#include "fuzz/hunt/fronts.hpp"
#include "fuzz/hunt/starts.hpp"
#include "fuzz/hunt/tuning.hpp"

namespace packhunt {
namespace {

double claim_of_endings(const HuntState& state, const Archive& endings) {
  if (endings.best() == nullptr) return 1;
  return std::max(nearness(state, endings.best()->area, tuning::kStageHalvingExcess),
                  tuning::kLeastStageClaim);
}

void choose_stage(HuntState& state, Walker& walker) {
  std::size_t reached = 0;
  while (reached + 1 < state.stages.size() && !state.stages[reached + 1].opening.empty()) ++reached;
  std::vector<double> claims(2 * state.stages.size() - 2);
  // A way to close a lane is worth as much as the best ending that comes after it.
  double later = reached + 1 < state.stages.size() ? 1 : 0;
  for (std::size_t stage = reached + 1; stage-- > 0;) {
    if (2 * stage < claims.size()) claims[2 * stage] = later;
    if (stage == 0) break;
    claims[2 * stage - 1] = claim_of_endings(state, state.stages[stage].endings);
    later = std::max(later, claims[2 * stage - 1]);
  }
  const std::size_t task = state.schedule.stages.most_owed(claims);
  walker.stage = (task + 1) / 2;
  walker.territory.opening = state.stages[walker.stage].opening;
  if (task % 2 == 0) walker.territory.lanes_to_close = walker.stage + 1;
}

}  // namespace

Walker start_on_a_stage(HuntState& state, const RadiusSpace& space, Random& random) {
  Walker walker;
  choose_stage(state, walker);
  const std::size_t most = allot(state, space, walker, random);
  Archive* leads = &archive_of(state, walker);
  // What ends a sequence after one lane often does after another, and an unlucky stage may never
  // find it alone.
  if (walker.seeks_a_rejection() && random.chance(tuning::kBorrowedEndingShare)) {
    Archive& others = state.stages[1 + random.below(state.stages.size() - 1)].endings;
    if (others.best() != nullptr) leads = &others;
  }
  if (leads->best() != nullptr && !random.chance(tuning::kFreshStageShare)) {
    go_on_from(state, *leads, space, most, walker, random);
    return walker;
  }
  // Under this cap, all the circles that it may have would cover less than half of the container.
  const double area = state.subject.container.area();
  const double least_cap =
      std::sqrt(area / 2 / std::numbers::pi / static_cast<double>(walker.territory.max_circles));
  const double cap =
      random.chance(tuning::kUncappedShare)
          ? space.max
          : random.log_uniform(std::clamp(least_cap, space.max * tuning::kLowestCap, space.max),
                               space.max);
  start_from_nothing(space.within(space.min, cap), area, walker, random);
  return walker;
}

void learn_stage(HuntState& state, const Walker& walker) {
  const Territory& territory = walker.territory;
  const auto price = [](const Sequence& lead) {
    return total_area(lead) * (1 + tuning::kShareACircle * static_cast<double>(circle_count(lead)));
  };
  const Sequence whole = joined(territory.opening, walker.best.sequence);
  const double area = price(whole);
  archive_of(state, walker).offer({walker.best.sequence, area});
  if (walker.seeks_a_rejection()) return;
  Sequence& opening = state.stages[territory.lanes_to_close].opening;
  if (!opening.empty()) credit(state, walker, price(opening), area, 1);
  if (opening.empty() || area < price(opening)) opening = whole;
}

}  // namespace packhunt
