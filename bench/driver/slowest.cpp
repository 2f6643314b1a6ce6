#include "bench/driver/slowest.hpp"

#include "bench/driver/ladder.hpp"
#include "bench/driver/slow_recipes.hpp"
#include "engine/input_error.hpp"
#include "fuzz/system/stopwatch.hpp"

namespace packhunt {
namespace {

constexpr double kLeastCounted = Slowest::kLeastCounted;
constexpr double kMostTried = 1e6;
/// To make and judge a circle takes about this long, however fast the packer.
constexpr double kLeastSecondsACircle = 1e-6;

// These are shares of the whole time.

/// Until the first, most trials are drawn anew. From then until the second, most edit a leader.
constexpr double kDrawingShare = 0.5;
constexpr double kSearchingShare = 0.9;
/// A trial gets the first. While its cost grows it is played for ever longer, up to the second.
constexpr double kFirstPlayShare = 3e-4;
constexpr double kLongestPlayShare = 0.02;

constexpr double kUsualChance = 0.9;
/// Each longer play has so many times the seconds, and the next comes if the cost has grown so.
constexpr double kLengthening = 4;
constexpr double kRealGrowth = 1.3;
/// Of the first plays that the time cuts short, the slowest so many are followed further.
constexpr double kFollowedShare = 0.1;
constexpr std::size_t kLeaders = 6;
/// Of the drawn inputs, those that stay in the subject's own container.
constexpr double kOwnContainerChance = 0.3;

class SlowestHunt {
 public:
  SlowestHunt(const SlowestPlan& plan, BenchObserver& observer)
      : plan_(plan), observer_(observer), random_(plan.seed) {}

  Slowest run() try {
    while (!is_stopped() &&
           (leaders_.empty() || watch_.seconds() < kSearchingShare * plan_.seconds))
      consider(next_recipe());
    if (!leaders_.empty()) conclude(leaders_.front());
    return result_;
  } catch (const InvalidPacker& invalid) {
    result_.found = case_of(invalid.trial);
    return result_;
  }

 private:
  struct TimedRecipe {
    SlowRecipe recipe;
    double seconds;   ///< That it is played for.
    double cost = 0;  ///< In seconds a circle.
    JudgedPacking packing{};
  };

  /// A packer too slow to reach the least count in its time is not held to that.
  static double cost_of(double seconds, const JudgedPacking& packing) {
    return seconds / std::max(static_cast<double>(packing.centres.size()),
                              packing.was_cut ? 1 : kLeastCounted);
  }

  bool is_stopped() {
    observer_.on_progress(plan_.subject.packer, std::max(plan_.seconds - watch_.seconds(), 0.0));
    return result_.was_stopped = result_.was_stopped || observer_.wants_stop();
  }

  void enter(const Container& container) {
    if (timer_ && subject_.container == container) return;
    subject_ = plan_.subject;
    // What is claimed of one container says nothing of another.
    if (container != plan_.subject.container) {
      subject_.container = container;
      subject_.claim.clear();
      subject_.stated_bound.reset();
    }
    space_ = plan_.radii.narrow(common_radius_space(subject_));
    space_.edges =
        subject_.radius_space(*subject_.make_packer()).within(space_.min, space_.max).edges;
    timer_.emplace(subject_, space_.clamp(space_.max / 2));
  }

  TimedRecipe next_recipe() {
    const bool is_early = watch_.seconds() < kDrawingShare * plan_.seconds;
    if (leaders_.empty() || random_.chance(kUsualChance) == is_early) {
      // A new container starts a new program, so several draws share it.
      constexpr double kMovingChance = 0.3;
      if (!timer_) enter(plan_.subject.container);
      if (plan_.varies_container && random_.chance(kMovingChance))
        enter(random_.chance(kOwnContainerChance) ? plan_.subject.container : draw_sheet(random_));
      return {draw_recipe(subject_.container, space_, random_), kFirstPlayShare * plan_.seconds};
    }
    const TimedRecipe& leader = leaders_[random_.below(1 + random_.below(leaders_.size()))];
    TimedRecipe edited{leader.recipe, leader.seconds};
    enter(edited.recipe.container);
    mutate(edited.recipe, space_, plan_.varies_container, random_);
    return edited;
  }

  JudgedPacking play(const SlowRecipe& recipe, double seconds) {
    enter(recipe.container);
    const auto circles = static_cast<std::size_t>(
        std::min(kLeastCounted + seconds / kLeastSecondsACircle, kMostTried));
    return timer_->pack(recipe.radii(space_, circles), seconds);
  }

  /// The least of several passes, since a hiccup of the machine can only add time.
  double steady_seconds(const JudgedPacking& packing) {
    constexpr int kMostPasses = 20;
    double least = HUGE_VAL;
    const Stopwatch watch;
    for (int pass = 0;
         pass == 0 || (pass < kMostPasses && watch.seconds() < kFirstPlayShare * plan_.seconds);
         ++pass)
      least = std::min(least, timer_->time_again({&packing, 1}));
    return std::min(least * static_cast<double>(packing.centres.size()), packing.seconds);
  }

  double steady_cost(const JudgedPacking& packing) {
    return cost_of(steady_seconds(packing), packing);
  }

  /// Whether this cost of a play that was cut short is among the highest of those.
  bool stands_out(double cost) {
    cut_costs_.insert(std::lower_bound(cut_costs_.begin(), cut_costs_.end(), cost), cost);
    return cost >= quantile(cut_costs_, 1 - kFollowedShare);
  }

  // Some costs grow with the circles, and show only a little in a brief play.
  void follow(TimedRecipe& trial) {
    const auto is_short = [&] {
      return static_cast<double>(trial.packing.centres.size()) < kLeastCounted;
    };
    bool goes_on = trial.packing.was_cut && (is_short() || stands_out(trial.cost));
    while (goes_on && !is_stopped() &&
           kLengthening * trial.seconds <= kLongestPlayShare * plan_.seconds) {
      TimedRecipe longer{trial.recipe, kLengthening * trial.seconds};
      longer.packing = play(longer.recipe, longer.seconds);
      longer.cost = cost_of(longer.packing.seconds, longer.packing);
      const bool has_grown = longer.cost > kRealGrowth * trial.cost;
      if (longer.cost > trial.cost || is_short()) trial = std::move(longer);
      goes_on = trial.packing.was_cut && (has_grown || is_short());
    }
  }

  void consider(TimedRecipe trial) {
    trial.packing = play(trial.recipe, trial.seconds);
    trial.cost = cost_of(trial.packing.seconds, trial.packing);
    follow(trial);
    const auto leads = [&] {
      return leaders_.size() < kLeaders || trial.cost > leaders_.back().cost;
    };
    if (!leads()) return;
    trial.cost = steady_cost(trial.packing);
    if (!leads()) return;
    const auto is_faster = [&](const TimedRecipe& leader) { return leader.cost < trial.cost; };
    const auto place = std::find_if(leaders_.begin(), leaders_.end(), is_faster);
    leaders_.insert(place, std::move(trial));
    if (leaders_.size() > kLeaders) leaders_.pop_back();
  }

  void conclude(const TimedRecipe& slowest) {
    if (slowest.packing.centres.empty())
      throw InputError("the packer placed no circle of any input, so there is nothing to time");
    enter(slowest.recipe.container);
    const JudgedPacking& packing = slowest.packing;
    // The leader may have been unlucky with the machine, so both are timed anew, side by side.
    const FamilyRequest as_many{
        std::max(packing.centres.size(), static_cast<std::size_t>(kLeastCounted)),
        kUsualShare * subject_.container.area(), plan_.seed};
    const JudgedPacking mixed = timer_->pack(find_family("mixed").generate(as_many, space_),
                                             kLongestPlayShare * plan_.seconds);
    result_.ns_per_circle = 1e9 * steady_cost(packing);
    const JudgedPacking* worst = &packing;
    if (!mixed.centres.empty()) {
      const double seconds = steady_seconds(mixed);
      result_.mixed_ns_per_circle = 1e9 * seconds / static_cast<double>(mixed.centres.size());
      if (1e9 * cost_of(seconds, mixed) > result_.ns_per_circle) {
        result_.ns_per_circle = 1e9 * cost_of(seconds, mixed);
        result_.is_mixed = true;
        worst = &mixed;
      }
    }
    result_.found = case_of(judge_placements(subject_, to_runs(worst->radii), worst->centres));
  }

  Case case_of(const Trial& trial) const {
    return Case::of(subject_, trial,
                    {"the hunt for slow inputs", "", plan_.seed, 0, watch_.seconds()});
  }

  const SlowestPlan& plan_;
  BenchObserver& observer_;
  Random random_;
  Stopwatch watch_;
  Slowest result_;
  std::vector<TimedRecipe> leaders_;  ///< Slowest first.
  std::vector<double> cut_costs_;     ///< Rising.

  // For the container in hand.
  Subject subject_;
  RadiusSpace space_;
  std::optional<JudgedTimer> timer_;
};

}  // namespace

Slowest hunt_slowest(const SlowestPlan& plan, BenchObserver& observer) {
  return SlowestHunt(plan, observer).run();
}

}  // namespace packhunt
