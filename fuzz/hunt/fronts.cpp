#include "fuzz/hunt/fronts.hpp"

#include "fuzz/hunt/moves.hpp"
#include "fuzz/hunt/tuning.hpp"

namespace packhunt {
namespace {

/// Far enough for any claim to be the least.
constexpr double kMostHalvings = 40;

/// A best that walks from nothing keep finding again is probably all that there is.
double claim_of_kind(const HuntState& state, std::size_t kind) {
  const Failure* best = state.kinds[kind].best();
  const double claim =
      best == nullptr ? tuning::kUnknownClaim : nearness(state, best->area, tuning::kHalvingExcess);
  return std::max(claim / static_cast<double>(1 + state.schedule.rediscoveries[kind]),
                  tuning::kLeastClaim);
}

/// Calls `enter` with each account that the walker works for. The tasks of the stages go: close
/// lane 1, end after it, close lane 2, and so on.
template <class Enter>
void for_accounts(Schedule& schedule, const Walker& walker, Enter enter) {
  enter(schedule.strategies, walker.strategy);
  if (walker.kind) enter(schedule.kinds, walker.kind->index());
  if (walker.is_on_a_stage())
    enter(schedule.stages, 2 * walker.stage - (walker.seeks_a_rejection() ? 1 : 0));
}

}  // namespace

void charge(HuntState& state, const Walker& walker) {
  for_accounts(state.schedule, walker, [&](Shares& shares, std::size_t option) {
    shares.charge(option, static_cast<double>(walker.life));
  });
}

void credit(HuntState& state, const Walker& walker, double before, double after, double weight) {
  const double gain = std::min((before - after) / state.least_failing_area().value_or(before),
                               tuning::kGreatestGain);
  if (gain <= 0) return;
  for_accounts(state.schedule, walker,
               [&](Shares& shares, std::size_t option) { shares.credit(option, gain * weight); });
}

double nearness(const HuntState& state, double area, double halving) {
  const double excess = area / state.least_failing_area().value_or(area) - 1;
  return portable_exp2(-std::clamp(excess / halving, 0.0, kMostHalvings));
}

RadiusSpace choose_kind(HuntState& state, const RadiusSpace& space, Walker& walker) {
  const Container& container = state.subject.container;
  std::vector<double> claims(Kind::count());
  for (std::size_t i = 0; i < claims.size(); ++i) {
    const Kind kind(i);
    const double widest = std::min(kind.radius_up_to(container), space.max);
    const double most_area = circle_area(widest) * tuning::kShortCircles;
    // So few and so small circles are left to the walks of other kinds, until one of those fails.
    const bool is_hopeless = kind.is_short() && state.kinds[i].best() == nullptr &&
                             most_area < state.least_failing_area().value_or(container.area());
    if (kind.is_in(space, container) && !is_hopeless &&
        (!kind.is_short() || Moves::of(walker).habits().takes_short_kinds))
      claims[i] = claim_of_kind(state, i);
  }
  walker.kind = Kind(state.schedule.kinds.most_owed(claims));
  return space.within(space.min, walker.kind->radius_up_to(container));
}

const Archive& archive_of(const HuntState& state, const Walker& walker) {
  if (!walker.seeks_a_rejection()) return state.stages[walker.stage].closings;
  if (walker.stage > 0) return state.stages[walker.stage].endings;
  return walker.kind ? state.kinds[walker.kind->index()] : state.archive;
}

Archive& archive_of(HuntState& state, const Walker& walker) {
  return const_cast<Archive&>(archive_of(std::as_const(state), walker));
}

}  // namespace packhunt
