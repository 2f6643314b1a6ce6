#include "fuzz/hunt/planner.hpp"

#include <cmath>

#include "generators/mutations.hpp"

namespace packhunt {
namespace {

// These came from trial hunts on the three theorems.
constexpr double kStagedShare = 0.8;
constexpr double kFreshShare = 0.3;
constexpr double kLongestOpening = 2000;
/// The longest run is this share of the hunt so far, and the shortest this share of the longest.
constexpr double kLongestShare = 1.0 / 30;
constexpr double kShortestShare = 1.0 / 20;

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

/// A short run that tunes only the last few circles, after a long run of tiny ones or after the
/// start of a known failure. A packer that searches is too slow to have it all mutated.
void choose_opening(HuntState& state, const RadiusSpace& space, Walker& walker, Random& random) {
  Territory& territory = walker.territory;
  const double most =
      std::min(30 * static_cast<double>(walker.life) / Episode::kWork, kLongestOpening);
  if (state.archive.best() != nullptr && random.chance(0.5)) {
    const Sequence& known = state.archive.visit(random).sequence;
    const std::size_t kept = random.below(known.size());
    territory.opening.assign(known.begin(), known.begin() + static_cast<std::ptrdiff_t>(kept));
    walker.first_try.assign(known.begin() + static_cast<std::ptrdiff_t>(kept), known.end());
    if (kept > 0 && random.chance(0.7)) mutate(territory.opening, space, random);
    territory.opening = prefix(territory.opening, static_cast<std::size_t>(most));
  } else {
    for (std::size_t runs = 1 + random.below(2); runs > 0; --runs) {
      const double count = random.log_uniform(4, most);
      const double area = state.subject.container.area() * random.log_uniform(0.001, 0.1);
      extend(territory.opening, {space.clamp(std::sqrt(area / count / std::numbers::pi)),
                                 static_cast<std::size_t>(count)});
    }
  }
  territory.space = space.within(space.min, space.max * random.uniform(0.5, 0.8));
  territory.max_circles = 8 + circle_count(walker.first_try);
  territory.max_grain = space.max;
  walker.life = Episode::kWork * (1 + random.below(2));
  walker.heat = random.log_uniform(0.01, 0.1);
}

}  // namespace

Walker start_walker(HuntState& state, const RadiusSpace& space, Random& random) {
  Walker walker;
  Territory& territory = walker.territory;
  choose_stage(state, walker, random);
  const double longest = 1 + static_cast<double>(state.episodes) * kLongestShare;
  const double length = random.log_uniform(std::max(longest * kShortestShare, 1.0), longest);
  walker.life = static_cast<std::uint64_t>(length * Episode::kWork);
  const bool searches = !state.subject.is_from_paper() && !state.subject.is_external();
  // Those runs are short, so they get a share of the time by being many.
  if (searches && territory.opening.empty() && territory.lanes_to_close == 0 &&
      random.chance(1 - 1 / (1 + length / 2))) {
    choose_opening(state, space, walker, random);
    return walker;
  }
  // Long sequences wait until a run can afford a few hundred of them.
  const double most = std::min(100 * length, double{Player::kMaxCircles});
  territory.max_circles = static_cast<std::size_t>(random.log_uniform(16, most));

  Archive& archive = archive_of(state, walker);
  if (archive.best() == nullptr || random.chance(kFreshShare)) {
    const double cap =
        random.chance(0.2) ? space.max : random.log_uniform(space.max / 8, space.max);
    territory.space = space.within(space.min, cap);
    territory.max_grain =
        random.chance(0.5)
            ? cap
            : 0.7 * space.max / std::sqrt(static_cast<double>(territory.max_circles));
    walker.heat = random.log_uniform(0.05, 0.6);
    return walker;
  }
  const Sequence& start = walker.first_try = archive.visit(random).sequence;
  territory.space = space.within(space.min, largest_radius(start) * random.uniform(1, 1.5));
  territory.max_grain = grain(start) * random.uniform(0.9, 1.4);
  territory.max_circles =
      std::min(territory.max_circles / 4 + 2 * circle_count(start) + 8, Player::kMaxCircles);
  walker.heat = random.log_uniform(0.01, 0.4);
  return walker;
}

Sequence pick_donor(const HuntState& state, const Walker& walker, Random& random) {
  // Lanes are alike, so what closes one may help to close another.
  const bool from_elsewhere = state.stages.size() > 1 && random.chance(0.4);
  const Archive& archive =
      from_elsewhere ? random.pick(state.stages).closings : archive_of(state, walker);
  return archive.best() == nullptr ? Sequence() : archive.tournament(6, random).sequence;
}

void learn_from(HuntState& state, const Walker& walker) {
  const Territory& territory = walker.territory;
  if (walker.stage == 0 && territory.lanes_to_close == 0) return;
  const double area = total_area(territory.opening) + walker.best.area;
  archive_of(state, walker).offer({walker.best.sequence, area});
  if (territory.lanes_to_close == 0) return;
  Sequence& opening = state.stages[territory.lanes_to_close].opening;
  if (opening.empty() || area < total_area(opening))
    opening = joined(territory.opening, walker.best.sequence);
}

}  // namespace packhunt
