#include "fuzz/hunt/driver.hpp"

#include <future>

#include "engine/input_error.hpp"

namespace packhunt {
namespace {

// All in seconds.

/// How long a wish to stop may go unseen.
constexpr double kPollEvery = 0.05;
/// A copy of the state takes the search's lock, so it is made less often.
constexpr double kLookEvery = 0.3;
/// Without a new record, a save only keeps the niches and the counters.
constexpr double kSaveEvery = 2;

/// Shows the observer the state, after saving it if there is a folder. Saves run on a thread of
/// their own, so that a slow disk delays neither Ctrl-C nor other islands.
class Reporter {
 public:
  Reporter(const HuntFolder* folder, HuntObserver& observer)
      : folder_(folder), observer_(observer) {}

  /// Throws what the last save threw.
  bool is_due() {
    if (saving_.valid() && saving_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
      return false;
    await_save();
    return !looked_ || looked_->seconds() >= kLookEvery;
  }

  void offer(HuntState state) {
    const bool is_first = !std::exchange(looked_, Stopwatch());
    if (folder_ == nullptr) return observer_.on_progress(state);
    const bool is_stale = is_first || saved_at_.seconds() >= kSaveEvery;
    if (is_stale || state.least_failing_area() != saved_.least_failing_area())
      start_save(std::move(state));
  }

  void save_now(HuntState state) {
    if (folder_ == nullptr) return;
    await_save();
    start_save(std::move(state));
    await_save();
  }

 private:
  void start_save(HuntState state) {
    // A folder stays free for another try until a program has shown that it starts.
    if (state.subject.is_external() && !state.record && state.evaluations == 0) return;
    saved_ = std::move(state);
    saving_ = std::async(std::launch::async, [this] { folder_->save(saved_); });
  }

  void await_save() {
    if (!saving_.valid()) return;
    try {
      saving_.get();
    } catch (const InputError&) {
      if (const auto best = saved_.best_case()) observer_.on_unsaved(*best);
      throw;
    }
    saved_at_ = {};
    observer_.on_progress(saved_);
  }

  const HuntFolder* folder_;
  HuntObserver& observer_;
  std::optional<Stopwatch> looked_;
  HuntState saved_;
  Stopwatch saved_at_;
  std::future<void> saving_;  ///< Last, so that it ends before what it reads.
};

}  // namespace

std::optional<std::string> shortness_of(const HuntState& state, const Budget& budget) {
  // So few are hardly more than one for each walker to start from.
  constexpr std::uint64_t kTellingSequences = 30;
  if (state.verdict() != Verdict::Survived || budget.stop_at ||
      state.evaluations >= std::min(kTellingSequences, budget.evaluations.value_or(UINT64_MAX)))
    return std::nullopt;
  return "the hunt had time for only " + std::to_string(state.evaluations) +
         (state.evaluations == 1 ? " sequence" : " sequences") + ", so it says little of any bound";
}

HuntState drive_hunt(HuntPlan plan, HuntObserver& observer) {
  Islands alone;
  Islands& islands = plan.islands != nullptr ? *plan.islands : alone;
  observer.on_start(plan.state, plan.budget);
  islands.set_out(plan.state, plan.budget, plan.jobs_were_given);

  Reporter reporter(plan.folder, observer);
  Hunt hunt(std::move(plan.state), plan.budget, plan.starts, [&] { return observer.wants_stop(); });
  const auto snapshot = [&] { return islands.with_others(hunt.snapshot()); };
  for (bool is_over = false; !is_over;) {
    if (reporter.is_due()) reporter.offer(snapshot());
    const bool has_ended = hunt.wait(kPollEvery);
    const bool stops = observer.wants_stop();
    if (stops) hunt.stop();
    is_over = islands.exchange(hunt, has_ended, stops);
  }
  observer.on_end(snapshot());
  // A packer that was broken off cannot be asked again, so finish() may then throw.
  if (observer.wants_stop()) reporter.save_now(snapshot());
  HuntState state = islands.with_others(hunt.finish());
  reporter.save_now(state);
  return state;
}

}  // namespace packhunt
