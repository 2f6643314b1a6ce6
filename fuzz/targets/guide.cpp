#include "fuzz/targets/guide.hpp"

#include "fuzz/hunt/planner.hpp"
#include "fuzz/hunt/request.hpp"

namespace packhunt {
namespace {

/// Gives the archive what follows the opening, if the sequence begins with that.
void offer_rest(const Sequence& sequence, const Sequence& opening, Archive& archive) {
  const std::size_t opened = circle_count(opening);
  if (circle_count(sequence) <= opened || prefix(sequence, opened) != opening) return;
  std::vector<double> radii = to_radii(sequence);
  radii.erase(radii.begin(), radii.begin() + static_cast<std::ptrdiff_t>(opened));
  archive.offer({to_runs(radii), total_area(sequence)});
}

}  // namespace

bool Leads::offer(const FuzzResult& result) {
  ++offered_;
  Sequence sequence = start_from_case(*result.played, Container());
  const double area = total_area(sequence);
  if (result.closed_lanes > 0) {
    Sequence& opening = openings_[result.closed_lanes];
    const bool is_best = opening.empty() || area < total_area(opening);
    if (is_best) opening = std::move(sequence);
    return is_best;
  }
  return result.played->outcome->failing_area && failures_.offer({std::move(sequence), area}) &&
         failures_.best()->area == area;
}

void Leads::seed(HuntState& state, const RadiusSpace& space) const {
  // Walks grow with the hunt's age, and those of a new hunt are too short to better old leads. A
  // corpus gains about one input an episode.
  constexpr std::uint64_t kGreatestAge = 1000;
  state.episodes = std::min(offered_, kGreatestAge);
  const auto scaled = [&](Sequence sequence) {
    for (Run& run : sequence)
      run.radius = space.clamp(run.radius * state.subject.container.short_side());
    return sequence;
  };
  for (const auto& [niche, failure] : failures_.niches()) {
    const Sequence sequence = scaled(failure.sequence);
    state.offer({sequence, total_area(sequence)});
  }
  for (const auto& [lanes, opening] : openings_) {
    if (lanes < state.stages.size()) state.stages[lanes].opening = scaled(opening);
  }
  for (std::size_t lanes = 1; lanes < state.stages.size(); ++lanes) {
    Stage& before = state.stages[lanes - 1];
    Stage& stage = state.stages[lanes];
    if (stage.opening.empty()) break;
    offer_rest(stage.opening, before.opening, before.closings);
    for (const auto& [niche, failure] : state.archive.niches())
      offer_rest(failure.sequence, stage.opening, stage.endings);
  }
}

Guide::Guide(const Subject& subject, std::uint64_t seed, const Leads& leads)
    : state_{subject}, random_(seed) {
  const auto packer = subject.make_packer();
  space_ = subject.radius_space(*packer);
  state_.stages.resize(packer->hints().closable_lanes + 1);
  leads.seed(state_, space_);
  // A short life has few walks, and would always have the same ones if it began at the first turn.
  constexpr std::size_t kTurnsToARound = 32;
  for (std::size_t turn = random_.below(kTurnsToARound); turn > 0; --turn)
    start_walker(state_, space_, random_);
}

void Guide::keep_best() {
  if (!std::exchange(improved_, false)) return;
  learn_from(state_, walker_);
  if (!walker_.seeks_a_rejection()) return;
  const Sequence whole = joined(walker_.territory.opening, walker_.best.sequence);
  state_.offer({whole, total_area(whole)});
}

TrialInput Guide::next() {
  if (walker_.is_done() || work_ >= Episode::kWork) {
    keep_best();
    work_ = 0;
    ++state_.episodes;
    if (walker_.is_done()) walker_ = start_walker(state_, space_, random_);
    donor_ = pick_donor(state_, walker_, random_);
  }
  propose(walker_, donor_, state_.subject.container, Probing::Cheap, random_, proposal_);
  // Even a trial that is never run must use up the walker's life.
  ++walker_.work;
  const Sequence& sequence = proposal_.candidate.sequence;
  return {walker_.territory, std::max(proposal_.limit, 0.0), proposal_.finish,
          walker_.has_patterns ? find_pattern(sequence) : Pattern{{sequence}}};
}

void Guide::observe(const FuzzResult& result) {
  ++state_.evaluations;
  walker_.work += result.work;
  work_ += result.work;
  // Every circle is verified too, under the sanitizers, so long trials are dearer than in a hunt.
  constexpr double kWorkOfVerifying = 4;
  if (walker_.territory.opening.empty())
    state_.costs.add(result.placed, static_cast<double>(result.work) +
                                        kWorkOfVerifying * static_cast<double>(result.placed));
  if (!result.lead) return;
  proposal_.candidate = *result.lead;
  improved_ = take_failure(walker_, proposal_) || improved_;
}

}  // namespace packhunt
