#include "fuzz/hunt/walker.hpp"

#include "fuzz/hunt/annealing.hpp"
#include "fuzz/hunt/stress.hpp"
#include "fuzz/hunt/work_meter.hpp"

namespace packhunt {
namespace {

class EpisodeRunner {
 public:
  EpisodeRunner(Episode& episode, const Subject& subject, Player& player)
      : episode_(episode),
        walker_(episode.walker),
        subject_(subject),
        player_(player),
        meter_(episode, player) {}

  void run(std::uint64_t verify_every, const std::atomic<bool>& stop) {
    player_.forget_opening();
    std::size_t before = 0;
    while (episode_.evaluations < episode_.allowance && !walker_.is_done() &&
           before < Episode::kWork && !stop && !is_invalid()) {
      const bool starts_program = subject_.is_external() && player_.work() == 0;
      step(episode_.evaluations % verify_every == 0 || subject_.is_outside() || subject_.is_random);
      const std::size_t after = meter_.work();
      // A trial after an opening says nothing of what its length costs, and nor does a program's
      // start.
      if (!starts_program && walker_.territory.opening.empty())
        episode_.costs.add(player_.placed(), static_cast<double>(after - before));
      walker_.work += after - before;
      before = after;
    }
    episode_.work = static_cast<double>(before);
    walker_.has_unjudged_best = walker_.has_unjudged_best || episode_.improved;
    if (!walker_.has_unjudged_best || episode_.result || !walker_.seeks_a_rejection() ||
        subject_.is_random)
      return;
    if (walker_.is_done() ||
        total_area(walker_.territory.opening) + walker_.best.area < episode_.urgent_area)
      confirm_best();
  }

 private:
  bool is_invalid() const {
    return episode_.result && episode_.result->outcome.verdict == Verdict::Invalid;
  }

  void step(bool verify) {
    propose(walker_, episode_.donor, subject_.container, player_.probing(), episode_.random,
            proposal_);
    ++episode_.evaluations;
    bool failed = false;
    std::optional<Trial> invalid = player_.watch([&] {
      failed = player_.play(proposal_.candidate, proposal_.limit, walker_.territory, verify,
                            proposal_.finish);
    });
    if (verify && player_.placed() > 0) ++episode_.verified;
    if (invalid) episode_.result = std::move(invalid);
    if (!failed || is_invalid() || !take_failure(walker_, proposal_)) return;
    episode_.improved = true;
    if (subject_.is_random)
      episode_.result =
          judge_placements(subject_, walker_.best.sequence, centres_of(player_.circles()));
  }

  void confirm_best() {
    walker_.has_unjudged_best = false;
    ++episode_.verified;
    const Sequence whole = joined(walker_.territory.opening, walker_.best.sequence);
    episode_.result = player_.confirm(whole);
    if (episode_.result->outcome.verdict == Verdict::Invalid ||
        (episode_.result->outcome.failing_area && episode_.result->sequence == whole)) {
      return;
    }
    // A probe misled the walker, or the packer is not deterministic. Two more plays tell which. A
    // program's answers are compared on every replay anyway.
    if (!subject_.is_external()) episode_.result = judge(subject_, whole);
    episode_.improved = false;
    walker_.work = walker_.life;
  }

  Episode& episode_;
  Walker& walker_;
  const Subject& subject_;
  Player& player_;
  Proposal proposal_;
  WorkMeter meter_;
};

}  // namespace

void run_episode(Episode& episode, const Subject& subject, Player& player,
                 std::uint64_t verify_every, const std::atomic<bool>& stop) {
  if (episode.stress) return run_stress(episode, subject, player);
  EpisodeRunner(episode, subject, player).run(verify_every, stop);
}

}  // namespace packhunt
