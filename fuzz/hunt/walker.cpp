#include "fuzz/hunt/walker.hpp"

#include <cmath>

#include "engine/input_error.hpp"
#include "fuzz/judge/packer_fault.hpp"
#include "generators/families.hpp"
#include "generators/mutations.hpp"

#include <cstdlib>
#define TUNE(name, value) ([]{ static const double v = std::getenv(name) ? atof(std::getenv(name)) : value; return v; }())

namespace packhunt {
namespace {

constexpr std::size_t kEpisodeWork = 30000;


double temperature(const Walker& walker) {
  const double progress = static_cast<double>(walker.work) / static_cast<double>(walker.life);
  // The last tenth polishes.
  return walker.heat * portable_exp2(-TUNE("COOL", 5) * progress - 150 * std::max(progress - 0.9, 0.0));
}

/// What a sequence's length costs, in temperatures. Without it, idle circles pile up.
double burden(const Sequence& sequence) {
  return TUNE("BRUN", 1.2) * static_cast<double>(sequence.size()) +
         TUNE("BCIRC", 0.4) * std::sqrt(static_cast<double>(circle_count(sequence)));
}

class EpisodeRunner {
 public:
  EpisodeRunner(Episode& episode, const Subject& subject, Player& player)
      : episode_(episode), walker_(episode.walker), random_(episode.random), subject_(subject), player_(player) {}

  void run(std::uint64_t verify_every, const std::atomic<bool>& stop) {
    const std::size_t work_limit = player_.work() + kEpisodeWork;
    while (episode_.evaluations < episode_.allowance && !walker_.is_done() &&
           player_.work() < work_limit && !stop && !episode_.result) {
      if (episode_.evaluations % 16 == 0) temperature_ = temperature(walker_);
      const std::size_t before = player_.work();
      step(episode_.evaluations % verify_every == 0);
      walker_.work += player_.work() - before;
    }
    if (improved_ && !episode_.result) confirm_best();
  }

 private:
  /// Fills `candidate_`, and gives the area that it must stay under.
  double propose() {
    if (walker_.current.sequence.empty()) {
      const double area = subject_.container.area();
      candidate_.sequence = random_.chance(0.3)
                                ? to_runs(draw_from_families(random_, walker_.territory.space, area / 2, 60))
                                : draw_runs(walker_.territory.space, random_);
      return area + circle_area(walker_.territory.space.max);
    }
    candidate_.sequence = walker_.current.sequence;
    if (random_.chance(TUNE("SPLICE", 0.03))) {
      splice(candidate_.sequence, episode_.donor, walker_.territory.space, random_);
    } else {
      mutate(candidate_.sequence, walker_.territory.space, random_);
    }
    // Drawing the threshold first lets the trial stop as soon as it passes it.
    const double luck = -portable_log2(1 - random_.unit()) * std::numbers::ln2;
    slack_ = luck + burden(walker_.current.sequence);
    return limit_for(candidate_.sequence);
  }

  double limit_for(const Sequence& sequence) const {
    return walker_.current.area * (1 + temperature_ * std::min(slack_ - burden(sequence), 6.0));
  }

  void step(bool verify) {
    const double limit = propose();
    ++episode_.evaluations;
    const bool accepted = player_.play(candidate_, limit, walker_.territory, verify);
    if (verify) verify_circles();
    // Playing may have made the candidate longer.
    if (!accepted) return;
    if (!walker_.current.sequence.empty() &&
        (candidate_.area > limit_for(candidate_.sequence) ||
         grain(candidate_.sequence) > std::max(walker_.territory.max_grain, grain(walker_.current.sequence)))) {
      return;
    }
    std::swap(walker_.current, candidate_);
    if (walker_.best.sequence.empty() || walker_.current.area < walker_.best.area) {
      walker_.best = walker_.current;
      improved_ = true;
    }
  }

  void verify_circles() {
    ++episode_.verified;
    options_.tolerance = subject_.tolerance;
    if (verify(player_.circles(), subject_.container, options_).valid()) return;
    Trial seen{{}, {}, player_.circles(), {}};
    for (const Circle& circle : seen.circles) extend(seen.sequence, {circle.r, 1});
    episode_.result = judge(subject_, player_.packer(), seen.sequence);
    if (episode_.result->outcome.verdict == Verdict::Invalid) return;
    inspect(subject_, seen);
    seen.outcome.placed = seen.circles.size();
    seen.outcome.fault = fault::kNotDeterministic;
    seen.outcome.detail = "the packer is not deterministic: a rerun was valid, but " + seen.outcome.detail;
    episode_.result = std::move(seen);
  }

  void confirm_best() {
    ++episode_.verified;
    episode_.result = judge(subject_, player_.packer(), walker_.best.sequence);
    if (episode_.result->outcome.verdict == Verdict::Invalid ||
        (episode_.result->outcome.failing_area && episode_.result->sequence == walker_.best.sequence)) {
      return;
    }
    // A probe misled the walker, or the packer is not deterministic. Two more plays tell which.
    episode_.result = judge(subject_, walker_.best.sequence);
    walker_.work = walker_.life;
  }

  Episode& episode_;
  Walker& walker_;
  Random& random_;
  const Subject& subject_;
  Player& player_;
  VerifyOptions options_;
  Failure candidate_;
  double temperature_ = 0;
  double slack_ = 0;  ///< The burden at which a candidate of equal area is just accepted.
  bool improved_ = false;
};

}  // namespace

Walker Walker::start(const RadiusSpace& space, Archive& archive, std::uint64_t episodes,
                     Random& random) {
  Walker walker;
  const double longest = 1 + static_cast<double>(episodes) / TUNE("LONG", 16);
  const double length = random.log_uniform(std::max(longest / TUNE("SHORT", 30), 1.0), longest);
  walker.life = static_cast<std::uint64_t>(length * kEpisodeWork);
  // Long sequences wait until a run can afford a few hundred of them.
  const double most = std::min(100 * length, double{Player::kMaxCircles});
  walker.territory.max_circles = static_cast<std::size_t>(random.log_uniform(TUNE("MINC", 16), most));
  if (archive.best() == nullptr || random.chance(TUNE("FRESH", 0.4))) {
    const double cap = random.chance(0.2) ? space.max : random.log_uniform(space.max / TUNE("CAP", 8), space.max);
    walker.territory.space = space.within(space.min, cap);
    walker.territory.max_grain = random.chance(0.5) ? cap : space.max * TUNE("GR", 1.0) / std::sqrt(static_cast<double>(walker.territory.max_circles));
    walker.heat = random.log_uniform(TUNE("FH0", 0.003), TUNE("FH1", 0.03));
    return walker;
  }
  walker.current = archive.visit(random);
  walker.best = walker.current;
  const Sequence& start = walker.current.sequence;
  walker.territory.space = space.within(space.min, largest_radius(start) * random.uniform(1, 1.5));
  walker.territory.max_grain = grain(start) * random.uniform(TUNE("G0", 0.9), TUNE("G1", 1.4));
  walker.territory.max_circles = std::min(walker.territory.max_circles / 4 + 2 * circle_count(start) + 8, Player::kMaxCircles);
  walker.heat = random.log_uniform(TUNE("H0", 0.0002), TUNE("H1", 0.01));
  return walker;
}

void run_episode(Episode& episode, const Subject& subject, Player& player, std::uint64_t verify_every,
                 const std::atomic<bool>& stop) {
  try {
    EpisodeRunner(episode, subject, player).run(verify_every, stop);
  } catch (const InputError&) {
    throw;
  } catch (const std::exception& error) {
    const Sequence asked = player.last_asked();
    episode.result = Trial{faulted(error, circle_count(asked) - 1), asked, {}, {}};
  }
}

}  // namespace packhunt
