#include "fuzz/hunt/walker.hpp"

#include <cmath>

#include "engine/input_error.hpp"
#include "fuzz/judge/packer_fault.hpp"
#include "generators/families.hpp"
#include "generators/mutations.hpp"

namespace packhunt {
namespace {

constexpr double kSpliceChance = 0.03;
/// No step may lose more temperatures than this.
constexpr double kLongestFall = 6;

/// As an area. It halves five times, and the last tenth of a run polishes at next to zero.
double temperature(const Walker& walker) {
  const double progress = static_cast<double>(walker.work) / static_cast<double>(walker.life);
  const double cooling = portable_exp2(-5 * progress - 150 * std::max(progress - 0.9, 0.0));
  return walker.heat * cooling * circle_area(grain(walker.current.sequence));
}

/// What a sequence's length costs, in temperatures. Without it, idle circles pile up.
double burden(const Sequence& sequence) {
  return 1.2 * static_cast<double>(sequence.size()) +
         0.25 * std::sqrt(static_cast<double>(circle_count(sequence)));
}

class EpisodeRunner {
 public:
  EpisodeRunner(Episode& episode, const Subject& subject, Player& player)
      : episode_(episode),
        walker_(episode.walker),
        random_(episode.random),
        subject_(subject),
        player_(player),
        options_{subject.tolerance} {}

  void run(std::uint64_t verify_every, const std::atomic<bool>& stop) {
    const std::size_t work_limit = player_.work() + Episode::kWork;
    player_.forget_opening();
    while (episode_.evaluations < episode_.allowance && !walker_.is_done() &&
           player_.work() < work_limit && !stop && !episode_.result) {
      if (episode_.evaluations % 16 == 0 && has_started()) temperature_ = temperature(walker_);
      const std::size_t before = player_.work();
      step(episode_.evaluations % verify_every == 0);
      walker_.work += player_.work() - before;
    }
    if (episode_.improved && !episode_.result && walker_.territory.lanes_to_close == 0)
      confirm_best();
  }

 private:
  bool has_started() const { return !walker_.current.sequence.empty(); }

  /// Fills `candidate_`, and gives the area that it must stay under.
  double propose() {
    const RadiusSpace& space = walker_.territory.space;
    if (!has_started()) {
      const double whole = subject_.container.area();
      const double area = std::max(whole - total_area(walker_.territory.opening), whole / 100);
      candidate_.sequence = std::exchange(walker_.first_try, {});
      if (candidate_.sequence.empty()) {
        candidate_.sequence = random_.chance(0.3)
                                  ? to_runs(draw_from_families(random_, space, area / 2, 60))
                                  : draw_runs(space, random_);
      }
      return area + circle_area(space.max);
    }
    candidate_.sequence = walker_.current.sequence;
    if (random_.chance(kSpliceChance)) {
      splice(candidate_.sequence, episode_.donor, space, random_);
    } else {
      mutate(candidate_.sequence, space, random_);
    }
    // Drawing the threshold first lets the trial stop as soon as it passes it.
    const double luck = -portable_log2(1 - random_.unit()) * std::numbers::ln2;
    slack_ = luck + burden(walker_.current.sequence);
    return limit_for(candidate_.sequence);
  }

  double limit_for(const Sequence& sequence) const {
    return walker_.current.area + temperature_ * std::min(slack_ - burden(sequence), kLongestFall);
  }

  /// Playing may have made the candidate longer, or taken it out of the walker's niche.
  bool is_acceptable() const {
    return candidate_.area <= limit_for(candidate_.sequence) &&
           grain(candidate_.sequence) <=
               std::max(walker_.territory.max_grain, grain(walker_.current.sequence));
  }

  void step(bool verify) {
    const double limit = propose();
    ++episode_.evaluations;
    const bool failed = player_.play(candidate_, limit, walker_.territory, verify);
    if (verify) verify_circles();
    if (!failed || (has_started() && !is_acceptable())) return;
    std::swap(walker_.current, candidate_);
    if (walker_.best.sequence.empty() || walker_.current.area < walker_.best.area) {
      walker_.best = walker_.current;
      episode_.improved = true;
    }
  }

  void verify_circles() {
    if (player_.circles().empty()) return;
    ++episode_.verified;
    if (verify(player_.circles(), subject_.container, options_).valid()) return;
    Trial seen{{}, {}, player_.circles(), {}};
    for (const Circle& circle : seen.circles) extend(seen.sequence, {circle.r, 1});
    episode_.result = judge(subject_, player_.packer(), seen.sequence);
    if (episode_.result->outcome.verdict == Verdict::Invalid) return;
    inspect(subject_, seen);
    seen.outcome.placed = seen.circles.size();
    seen.outcome.fault = fault::kNotDeterministic;
    seen.outcome.detail =
        "the packer is not deterministic: a rerun was valid, but " + seen.outcome.detail;
    episode_.result = std::move(seen);
  }

  void confirm_best() {
    ++episode_.verified;
    const Sequence whole = joined(walker_.territory.opening, walker_.best.sequence);
    episode_.result = judge(subject_, player_.packer(), whole);
    if (episode_.result->outcome.verdict == Verdict::Invalid ||
        (episode_.result->outcome.failing_area && episode_.result->sequence == whole)) {
      return;
    }
    // A probe misled the walker, or the packer is not deterministic. Two more plays tell which.
    episode_.result = judge(subject_, whole);
    episode_.improved = false;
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
};

}  // namespace

void run_episode(Episode& episode, const Subject& subject, Player& player,
                 std::uint64_t verify_every, const std::atomic<bool>& stop) {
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
