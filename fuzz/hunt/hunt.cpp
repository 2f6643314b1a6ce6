#include "fuzz/hunt/hunt.hpp"

#include <fmt/core.h>

#include <limits>

#include "engine/input_error.hpp"
#include "fuzz/hunt/edges.hpp"
#include "fuzz/hunt/planner.hpp"
#include "fuzz/judge/packer_fault.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kLeastWalkers = 8;
constexpr std::uint64_t kPaperVerifyEvery = 32;
/// An episode ends with a replay of its best, so it must be long beside one trial; and walkers
/// share nothing until it ends, so it must be short beside a hunt.
constexpr double kEpisodeSeconds = 0.002;
constexpr double kProgramEpisodeSeconds = 0.008;
/// Of a time budget, the most that goes to studying the packer before the search.
constexpr double kStudyShare = 0.1;

RadiusSpace hunted_space(const HuntState& state, const Packer& packer) {
  RadiusSpace space = state.subject.radius_space(packer);
  if (state.min_radius && *state.min_radius < space.min) {
    throw InputError(fmt::format("--min-radius {} is past the limit: radii start at {:g} here",
                                 *state.min_radius, space.min));
  }
  space.min = state.min_radius.value_or(space.min);
  space.max = std::min(state.max_radius.value_or(space.max), state.subject.container.long_side());
  if (space.min > space.max) {
    throw InputError(fmt::format(
        "no radius is left between --min-radius {:g} and --max-radius {:g}", space.min, space.max));
  }
  if (!state.use_hints) space.edges.clear();
  return space.within(space.min, space.max);
}

}  // namespace

Hunt::Hunt(HuntState state, const Budget& budget, const std::vector<Sequence>& starts)
    : subject_(state.subject),
      budget_(budget),
      seconds_before_(state.seconds),
      state_(std::move(state)) {
  if (budget_.verify_every == 0) {
    budget_.verify_every = subject_.packs_in_lanes() ? kPaperVerifyEvery : 1;
  }
  state_.jobs = budget_.jobs;
  prepare(starts);
  unplanned_ = budget_.evaluations.value_or(std::numeric_limits<std::uint64_t>::max());
  if (goal_is_met()) return;
  const std::lock_guard lock(mutex_);
  for (std::size_t i = 0; i < std::max(kLeastWalkers, 2 * budget_.jobs); ++i) plan({});
  for (; working_ < budget_.jobs; ++working_) threads_.emplace_back([this] { work(); });
  if (budget_.seconds) threads_.emplace_back([this] { keep_time(); });
}

Hunt::~Hunt() {
  stop();
  for (std::thread& thread : threads_) thread.join();
}

/// Finds out what the packer does not say: its class edges, and the zones that it fills in turn.
void Hunt::study(Packer& packer) {
  const bool is_timed = budget_.seconds && !budget_.evaluations;
  const double seconds = is_timed ? *budget_.seconds * kStudyShare : HUGE_VAL;
  const bool has_hints = !space_.edges.empty();
  if (subject_.is_random || has_hints) return;
  Sequence asked;
  try {
    space_.edges = find_edges(packer, space_, asked, seconds / 2);
    // Lanes go with classes, and a packer that has neither may be too slow for a long run.
    if (space_.edges.size() < 2 || state_.stages.size() > 1) return;
    asked = {Zones::survey_run(subject_.container, space_)};
    std::vector<Circle> run;
    packer.reset();
    while (run.size() < asked[0].count && watch_.seconds() < seconds) {
      const auto centre = packer.place(asked[0].radius);
      if (!centre) {
        zones_ = Zones(run, subject_.container);
        zones_.find_closing_class(packer, space_.edges, asked);
        break;
      }
      run.push_back({centre->x, centre->y, asked[0].radius});
    }
  } catch (const InputError&) {
    throw;
  } catch (const std::exception& error) {
    state_.absorb({faulted(error, 0), asked, {}, {}});
  }
}

void Hunt::prepare(std::vector<Sequence> starts) {
  // What a checkpoint holds is judged again, as the packer may have changed since.
  const std::optional<Case> record = std::exchange(state_.record, {});
  const Archive stored = std::exchange(state_.archive, {});
  if (record && record->centres) {
    state_.absorb(judge_placements(subject_, record->sequence, *record->centres));
  } else if (record) {
    starts.insert(starts.begin(), record->sequence);
  }
  for (const auto& niche : stored.niches()) starts.push_back(niche.second.sequence);
  const auto packer = subject_.make_packer();
  space_ = hunted_space(state_, *packer);
  std::vector<Stage> stages = std::exchange(state_.stages, {});
  state_.stages.resize(state_.use_hints ? packer->hints().closable_lanes + 1 : 1);
  study(*packer);
  stages.resize(std::max(state_.stages.size(), zones_.closable() + 1));
  state_.stages = std::move(stages);
  state_.probing = probing_of(subject_, *packer);
  for (Sequence start : starts) {
    if (state_.verdict() == Verdict::Invalid) return;
    for (Run& run : start) run.radius = space_.clamp(run.radius);
    // What broke another packer may leave this one some room, which the widest circles use up.
    start = prefix(start, Player::kMaxCircles);
    if (auto* program = dynamic_cast<ExternalPacker*>(packer.get())) program->search(start);
    extend(start, {space_.max, Player::kMaxCircles});
    state_.absorb(judge(subject_, *packer, start));
  }
}

bool Hunt::goal_is_met() const {
  const auto least = state_.least_failing_area();
  return state_.verdict() == Verdict::Invalid || (least && least <= budget_.stop_at);
}

void Hunt::plan(Walker walker) {
  if (unplanned_ == 0) return;
  Episode episode{{}, {}, Random(state_.seed ^ Random(budget_.island).bits(), state_.episodes++)};
  episode.walker =
      walker.is_done() ? start_walker(state_, space_, episode.random) : std::move(walker);
  episode.donor = pick_donor(state_, episode.walker, episode.random);
  episode.allowance = std::min<std::uint64_t>(
      unplanned_, subject_.is_external() && budget_.evaluations ? 64 : 1024);
  // A number of evaluations must give the same result again, so then costs come from a model. The
  // model is right for the paper's packers.
  if (!budget_.evaluations && !subject_.packs_in_lanes())
    episode.seconds = subject_.is_external() ? kProgramEpisodeSeconds : kEpisodeSeconds;
  // Judging a long sequence again costs a program as much as a whole episode.
  if (episode.seconds > 0) episode.urgent_area = state_.least_failing_area().value_or(HUGE_VAL);
  unplanned_ -= episode.allowance;
  slots_.push_back({std::move(episode)});
}

void Hunt::take_in_finished() {
  while (!slots_.empty() && slots_.front().finished) {
    Episode episode = std::move(slots_.front().episode);
    slots_.pop_front();
    --started_;
    // What ran on past the goal depends on timing, so it must not count.
    if (goal_is_met()) continue;
    state_.evaluations += episode.evaluations;
    state_.verified += episode.verified;
    state_.costs.add(episode.costs);
    state_.seconds = seconds_before_ + watch_.seconds();
    unplanned_ += episode.allowance - episode.evaluations;
    if (episode.result) state_.absorb(*episode.result);
    if (episode.improved) learn_from(state_, episode.walker);
    if (goal_is_met()) stop_ = true;
    if (!stop_) plan(std::move(episode.walker));
  }
  planned_.notify_all();
}

void Hunt::take_episodes(Player& player) {
  std::unique_lock lock(mutex_);
  while (true) {
    planned_.wait(lock, [&] { return stop_ || slots_.empty() || started_ < slots_.size(); });
    if (stop_ || slots_.empty()) return;
    Slot& slot = slots_[started_++];

    lock.unlock();

    // On this thread's stack, the episode shares no cache line with another.
    Episode episode = std::move(slot.episode);
    run_episode(episode, subject_, player, budget_.verify_every, stop_);
    lock.lock();

    slot = {std::move(episode), true};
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
  rethrow_error();
  HuntState state = snapshot();
  if (!state.record || state.verdict() == Verdict::Invalid || subject_.is_random) return state;
  // A packer may be steady within one process, or one object, and differ in the next.
  Trial again = judge(subject_, state.record->sequence);
  if (again.outcome.verdict != Verdict::Invalid &&
      again.outcome.placements != state.record->outcome->placements) {
    again.outcome = {Verdict::Invalid,
                     again.outcome.placed,
                     {},
                     fault::kNotDeterministic,
                     "the packer is not deterministic: a new one placed the best case differently"};
  }
  state.absorb(again);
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
