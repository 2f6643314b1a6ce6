#include "fuzz/hunt/hunt.hpp"

#include <fmt/core.h>

#include <limits>

#include "engine/input_error.hpp"
#include "fuzz/hunt/planner.hpp"
#include "fuzz/hunt/strategies.hpp"
#include "fuzz/hunt/study.hpp"
#include "fuzz/hunt/tuning.hpp"
#include "fuzz/subject/workloads.hpp"

namespace packhunt {
namespace {

RadiusSpace hunted_space(const HuntState& state, const Packer& packer) {
  RadiusSpace space = state.subject.radius_space(packer);
  if (state.min_radius && *state.min_radius < space.min) {
    throw InputError(fmt::format("--min-radius {} is past the limit: radii start at {:g} here",
                                 *state.min_radius, space.min));
  }
  space.max = std::min(state.max_radius.value_or(space.max), state.subject.container.long_side());
  if (!state.use_hints) space.edges.clear();
  return RadiusLimits{state.min_radius}.narrow(space);
}

}  // namespace

Budget Budget::part(double share) const {
  Budget part = *this;
  if (seconds) *part.seconds *= share;
  if (evaluations) {
    const double rounded = std::round(static_cast<double>(*evaluations) * share);
    part.evaluations = std::max<std::uint64_t>(static_cast<std::uint64_t>(rounded), 1);
  }
  return part;
}

Hunt::Hunt(HuntState state, const Budget& budget, const std::vector<Sequence>& starts,
           const std::function<bool()>& is_stopped)
    : subject_(state.subject),
      budget_(budget),
      seconds_before_(state.seconds),
      state_(std::move(state)) {
  if (budget_.verify_every == 0) {
    budget_.verify_every = subject_.packs_in_lanes() ? tuning::kLaneTrialsToAVerified : 1;
  }
  state_.jobs = budget_.jobs;
  check_strategies_to_leave_out(state_.schedule.without);
  prepare(starts, is_stopped);
  unplanned_ = budget_.evaluations.value_or(std::numeric_limits<std::uint64_t>::max());
  if (goal_is_met() || is_stopped() || watch_.seconds() >= budget_.seconds.value_or(HUGE_VAL))
    return;
  const std::lock_guard lock(mutex_);
  for (std::size_t i = 0; i < std::max(tuning::kLeastWalkers, 2 * budget_.jobs); ++i) plan({});
  for (; working_ < budget_.jobs; ++working_) threads_.emplace_back([this] { work(); });
  if (budget_.seconds) threads_.emplace_back([this] { keep_time(); });
}

Hunt::~Hunt() {
  stop();
  for (std::thread& thread : threads_) thread.join();
}

// No limit ends this, so even a packer that is slow to start has been asked something. And one that
// a rejection breaks gets a case that shows it, where later the next sequence would get the blame.
void Hunt::take_first_look(Witness& packer) {
  const Sequence widest{{space_.max, tuning::kFirstLookCircles}};
  Trial trial;
  const auto invalid =
      packer.watch([&] { trial = judge(subject_, packer, widest, AfterRejection::GoOn); });
  state_.absorb(invalid.value_or(std::move(trial)));
}

void Hunt::study(Witness& packer, const std::function<bool()>& is_stopped) {
  const bool has_hints = !space_.edges.empty();
  if (subject_.is_random || has_hints || state_.verdict() == Verdict::Invalid) return;
  const StudyLimits limits{budget_.seconds.value_or(HUGE_VAL) * tuning::kStudyShare,
                           budget_.evaluations.value_or(UINT64_MAX), is_stopped};
  const auto invalid = packer.watch([&] {
    Study found =
        study_packer(packer, subject_.container, space_, state_.stages.size() < 2, limits);
    space_.edges = std::move(found.class_edges);
    space_.grid = found.grid;
    zones_ = std::move(found.zones);
  });
  if (invalid) state_.absorb(*invalid);
}

bool Hunt::judge_start(Witness& packer, Sequence start, const std::function<bool()>& is_over) {
  if (state_.verdict() == Verdict::Invalid) return true;
  for (Run& run : start) run.radius = std::clamp(run.radius, space_.min, space_.max);
  packer.foresee_radii([&] { return to_radii(start); });
  // What broke another packer may leave this one some room, which the widest circles use up.
  extend(start, {space_.max, Player::kMaxCircles});
  bool was_cut = false;
  packer.end_when([&] { return was_cut = is_over(); });
  Trial trial;
  const auto invalid = packer.watch([&] { trial = judge(subject_, packer, start); });
  packer.end_when({});
  if (invalid || !was_cut) state_.absorb(invalid.value_or(std::move(trial)));
  return !was_cut;
}

void Hunt::prepare(const std::vector<Sequence>& starts, const std::function<bool()>& is_stopped) {
  const std::optional<Case> stored_record = std::exchange(state_.record, {});
  std::optional<Case> record = stored_record;
  const std::vector<Sequence> kept = state_.kept_failures();
  const Archive stored = std::exchange(state_.archive, {});
  const auto stored_kinds = std::exchange(state_.kinds, std::vector<Archive>(Kind::count()));
  // An episode that was in flight when an earlier hunt ended was never settled.
  for (auto& [strategy, account] : state_.schedule.stresses) account.is_running = false;
  Witness packer(subject_);
  space_ = hunted_space(state_, packer);
  if (record && (record->centres || record->outcome->verdict == Verdict::Invalid)) {
    record->subject = subject_;
    state_.absorb(record->judge_again());
  }
  if (subject_.is_outside() && !record && !is_stopped()) take_first_look(packer);
  std::vector<Stage> stages = std::exchange(state_.stages, {});
  state_.stages.resize(state_.use_hints ? packer.hints().closable_lanes + 1 : 1);
  study(packer, is_stopped);
  stages.resize(std::max(state_.stages.size(), zones_.closable() + 1));
  state_.stages = std::move(stages);
  state_.probing = packer.probing();

  // What a checkpoint holds is judged again, as the packer may have changed since. No limit ends
  // that, or the next save would lose the rest.
  const auto is_over = [&] {
    return is_stopped() ||
           (!budget_.plays_every_start && watch_.seconds() >= budget_.seconds.value_or(HUGE_VAL));
  };
  bool is_whole = !record || record->centres || judge_start(packer, record->sequence, is_stopped);
  state_.unplayed_starts = 0;
  for (const Sequence& start : starts)
    state_.unplayed_starts +=
        judge_start(packer, prefix(start, Player::kMaxCircles), is_over) ? 0 : 1;
  for (const Sequence& failure : kept)
    is_whole = is_whole && judge_start(packer, failure, is_stopped);
  if (is_whole || state_.verdict() == Verdict::Invalid) return;
  // It was stopped, so the checkpoint's findings stay as they were.
  state_.archive = stored;
  state_.kinds = stored_kinds;
  state_.record = stored_record;
}

bool Hunt::goal_is_met() const {
  const auto least = state_.least_failing_area();
  return state_.verdict() == Verdict::Invalid || (least && least <= budget_.stop_at);
}

Episode Hunt::new_episode() {
  Episode episode{{}, {}, Random(state_.seed ^ Random(budget_.island).bits(), state_.episodes++)};
  const bool is_program = subject_.is_external();
  episode.allowance = std::min(
      {unplanned_, 1 + budget_.evaluations.value_or(UINT64_MAX) / tuning::kLeastEpisodes,
       is_program && budget_.evaluations ? tuning::kProgramEpisodeTrials : tuning::kEpisodeTrials});
  // A number of evaluations must give the same result again, so then costs come from a model. The
  // model is right for the paper's packers.
  if (!budget_.evaluations && !subject_.packs_in_lanes())
    episode.seconds = is_program ? tuning::kProgramEpisodeSeconds : tuning::kEpisodeSeconds;
  return episode;
}

void Hunt::enqueue(Episode episode, std::uint64_t delay) {
  unplanned_ -= episode.allowance;
  const std::uint64_t due = state_.episodes + delay;
  const auto later =
      std::find_if(slots_.begin(), slots_.end(), [&](const Slot& slot) { return slot.due > due; });
  slots_.insert(later, {std::move(episode), due});
}

void Hunt::plan(Walker walker) {
  if (unplanned_ == 0) return;
  Episode episode = new_episode();
  episode.walker =
      walker.is_done() ? start_walker(state_, space_, episode.random) : std::move(walker);
  episode.donor = pick_donor(state_, episode.walker, episode.random);
  // Judging a long sequence again costs a program as much as a whole episode.
  if (episode.seconds > 0) episode.urgent_area = state_.least_failing_area().value_or(HUGE_VAL);
  enqueue(std::move(episode), 0);
}

// A long sequence takes many episodes' time. The walkers' would all wait behind it, were it taken
// in in its turn.
void Hunt::plan_stress() {
  if (unplanned_ == 0) return;
  Random random(~state_.seed ^ Random(budget_.island).bits(), state_.episodes);
  std::optional<Stress> stress = due_stress(state_, space_, random);
  if (!stress) return;
  const auto delay = static_cast<std::uint64_t>(stress->expected_work / Episode::kWork);
  Episode episode = new_episode();
  episode.allowance =
      std::min(episode.allowance, stress->rung > 0 ? 1 : tuning::kProgramEpisodeTrials);
  episode.urgent_area = state_.least_failing_area().value_or(HUGE_VAL);
  episode.stress = std::move(stress);
  enqueue(std::move(episode), delay);
}

void Hunt::take_in_finished() {
  while (!slots_.empty() && slots_.front().finished) {
    Episode episode = std::move(slots_.front().episode);
    slots_.pop_front();
    // What ran on past the goal depends on timing, so it must not count.
    if (goal_is_met()) continue;
    state_.seconds = seconds_before_ + watch_.seconds();
    unplanned_ += episode.allowance - episode.evaluations;
    settle(state_, episode);
    if (goal_is_met()) stop_ = true;
    if (stop_) continue;
    plan_stress();
    if (!episode.stress || slots_.empty()) plan(std::move(episode.walker));
  }
  planned_.notify_all();
}

void Hunt::take_episodes(Player& player) {
  std::unique_lock lock(mutex_);
  while (true) {
    auto slot = slots_.end();
    planned_.wait(lock, [&] {
      // The one that is due last is a long one, and needs the earliest start.
      const auto is_waiting = [](const Slot& each) { return !each.started; };
      const bool last_is_stress =
          !slots_.empty() && slots_.back().episode.stress && !slots_.back().started;
      slot = last_is_stress ? std::prev(slots_.end())
                            : std::find_if(slots_.begin(), slots_.end(), is_waiting);
      return stop_ || slots_.empty() || slot != slots_.end();
    });
    if (stop_ || slots_.empty()) return;
    slot->started = true;
    // On this thread's stack, the episode shares no cache line with another.
    Episode episode = std::move(slot->episode);

    lock.unlock();
    run_episode(episode, subject_, player, budget_.verify_every, stop_);
    lock.lock();

    slot->episode = std::move(episode);
    slot->finished = true;
    take_in_finished();
  }
}

void Hunt::work() {
  std::exception_ptr error;
  try {
    Player player(subject_, stop_, zones_);
    take_episodes(player);
  } catch (...) {
    error = std::current_exception();
  }
  stop();
  const std::lock_guard lock(mutex_);
  if (!error_) error_ = error;
  --working_;
  ended_.notify_all();
}

void Hunt::keep_time() {
  // In steps, because a budget may be longer than the clock can count.
  constexpr double kLongestWait = 3600;
  while (watch_.seconds() < *budget_.seconds) {
    if (wait(std::min(*budget_.seconds - watch_.seconds(), kLongestWait))) return;
  }
  stop();
}

bool Hunt::wait(double seconds) {
  std::unique_lock lock(mutex_);
  return ended_.wait_for(lock, std::chrono::duration<double>(seconds),
                         [&] { return working_ == 0; });
}

void Hunt::stop() {
  const std::lock_guard lock(mutex_);
  stop_ = true;
  planned_.notify_all();
}

HuntState Hunt::finish() {
  while (!wait(1)) {
  }
  {
    // A stop may leave an episode unstarted, and finished ones behind it.
    const std::lock_guard lock(mutex_);
    slots_.remove_if([](const Slot& slot) { return !slot.finished; });
    take_in_finished();
  }
  rethrow_error();
  HuntState state = snapshot();
  if (!state.record || subject_.is_random) return state;
  if (state.verdict() == Verdict::Invalid) {
    // A hang would take its whole timeout again.
    if (state.record->outcome->fault != fault::kHang)
      state.fault_replays = state.record->judge_again().outcome.verdict == Verdict::Invalid;
    return state;
  }
  // A packer may be steady within one process, or one object, and differ in the next.
  state.absorb(judge_repeat(subject_, state.record->sequence, *state.record->outcome));
  return state;
}

HuntState Hunt::snapshot() const {
  const std::lock_guard lock(mutex_);
  HuntState state = state_;
  // The clock runs on through a long trial.
  if (working_ > 0) state.seconds = seconds_before_ + watch_.seconds();
  return state;
}

void Hunt::adopt(const Trial& trial) {
  const std::lock_guard lock(mutex_);
  state_.absorb(trial);
  if (goal_is_met()) stop_ = true;
  planned_.notify_all();
}

void Hunt::rethrow_error() const {
  const std::lock_guard lock(mutex_);
  if (error_) std::rethrow_exception(error_);
}

HuntState hunt(HuntState state, const Budget& budget, const std::vector<Sequence>& starts) {
  return Hunt(std::move(state), budget, starts).finish();
}

}  // namespace packhunt
