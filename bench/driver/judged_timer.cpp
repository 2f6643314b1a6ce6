#include "bench/driver/judged_timer.hpp"

#include <chrono>
#include <ctime>

#include "engine/input_error.hpp"
#include "fuzz/external/external_packer.hpp"
#include "fuzz/system/stopwatch.hpp"

namespace packhunt {
namespace {

/// If there are more radii than centres, the one after the last centre was rejected.
Play play_of(std::span<const double> radii, const std::vector<Point>& centres) {
  Play play;
  for (std::size_t i = 0; i < std::min(radii.size(), centres.size() + 1); ++i) {
    extend(play.sequence, {radii[i], 1});
    if (i == centres.size()) {
      play.rejected.push_back(i);
    } else {
      play.circles.push_back({centres[i].x, centres[i].y, radii[i]});
    }
  }
  return play;
}

std::span<const double> placed_radii(const JudgedPacking& packing) {
  return std::span(packing.radii).first(packing.centres.size());
}

void insist_on_valid(Trial trial) {
  if (trial.outcome.verdict == Verdict::Invalid) throw InvalidPacker{std::move(trial)};
}

/// Of all their threads.
double cpu_seconds_of(const std::vector<pid_t>& processes) {
  double seconds = 0;
  for (const pid_t process : processes) {
    clockid_t clock{};
    timespec used{};
    if (clock_getcpuclockid(process, &clock) == 0 && clock_gettime(clock, &used) == 0)
      seconds += static_cast<double>(used.tv_sec) + 1e-9 * static_cast<double>(used.tv_nsec);
  }
  return seconds;
}

}  // namespace

JudgedTimer::JudgedTimer(Subject subject, double first_radius)
    : subject_(std::move(subject)), packer_(subject_.make_packer()) {
  pack({first_radius}, HUGE_VAL);
  packing_seconds_ = 0;
  starting_cpu_seconds_ = cpu_seconds_of(processes());
}

std::vector<pid_t> JudgedTimer::serial_processes() {
  // One core gives a CPU second a second. The rest is for a little work between two answers.
  constexpr double kMostOfOneCore = 1.1;
  if (!is_serial_)
    is_serial_ =
        cpu_seconds_of(processes()) - starting_cpu_seconds_ <= kMostOfOneCore * packing_seconds_;
  return *is_serial_ ? processes() : std::vector<pid_t>{};
}

std::vector<pid_t> JudgedTimer::processes() const {
  const auto* program = dynamic_cast<const ExternalPacker*>(packer_.get());
  return program != nullptr ? program->processes() : std::vector<pid_t>{};
}

template <class GoesOn>
void JudgedTimer::place_all(std::span<const double> radii, std::vector<Point>& centres,
                            GoesOn goes_on) {
  centres.resize(radii.size());
  Packer& packer = *packer_;
  Point* const stored = centres.data();
  std::size_t placed = 0;
  try {
    packer.reset();
    for (; placed < radii.size() && goes_on(placed); ++placed) {
      const std::optional<Point> centre = packer.place(radii[placed]);
      if (!centre) break;
      stored[placed].x = centre->x;
      stored[placed].y = centre->y;
    }
  } catch (const InputError&) {
    throw;
  } catch (const std::exception& error) {
    centres.resize(placed);
    Play play = play_of(radii, centres);
    play.rejected.clear();
    play.fault = fault_of(error);
    insist_on_valid(judge_play(subject_, std::move(play)));
  }
  centres.resize(placed);
}

JudgedPacking JudgedTimer::pack(std::vector<double> radii, double seconds) {
  JudgedPacking packing{std::move(radii), {}};
  const Stopwatch watch;
  // The clock takes as long as a few placements in lanes, so a fast packer sees it seldom.
  std::size_t next_look = 1;
  place_all(packing.radii, packing.centres, [&](std::size_t placed) {
    constexpr std::size_t kLookAfterAPart = 16;
    if (placed < next_look) return true;
    next_look = placed + 1 + placed / kLookAfterAPart;
    return !(packing.was_cut = watch.seconds() > seconds);
  });
  packing_seconds_ += packing.seconds = watch.seconds();
  packing.radii.resize(
      std::min(packing.radii.size(), packing.centres.size() + (packing.was_cut ? 0 : 1)));
  insist_on_valid(judge_play(subject_, play_of(packing.radii, packing.centres)));
  return packing;
}

// Centres that the judge has seen need no second look.
void JudgedTimer::judge_again(const JudgedPacking& first, const std::vector<Point>& centres) const {
  if (centres == first.centres) return;
  const Play again = play_of(placed_radii(first), centres);
  insist_on_valid(subject_.is_random
                      ? judge_play(subject_, again)
                      : judge_rerun(subject_, play_of(placed_radii(first), first.centres), again));
}

double JudgedTimer::time_again(std::span<const JudgedPacking> packings) {
  centres_.resize(std::max(centres_.size(), packings.size()));
  for (std::size_t i = 0; i < packings.size(); ++i) centres_[i].resize(packings[i].centres.size());
  const Stopwatch watch;
  for (std::size_t i = 0; i < packings.size(); ++i)
    place_all(placed_radii(packings[i]), centres_[i], [](std::size_t) { return true; });
  const double seconds = watch.seconds();
  std::size_t placed = 0;
  for (std::size_t i = 0; i < packings.size(); ++i) {
    judge_again(packings[i], centres_[i]);
    placed += centres_[i].size();
  }
  return seconds / static_cast<double>(std::max<std::size_t>(placed, 1));
}

std::vector<double> JudgedTimer::time_each(const JudgedPacking& packing) {
  using Clock = std::chrono::steady_clock;
  std::vector<Clock::time_point> starts(packing.centres.size() + 1);
  std::vector<Point> centres;
  place_all(placed_radii(packing), centres, [&](std::size_t placed) {
    starts[placed] = Clock::now();
    return true;
  });
  starts[centres.size()] = Clock::now();
  judge_again(packing, centres);
  std::vector<double> seconds(centres.size());
  for (std::size_t i = 0; i < seconds.size(); ++i)
    seconds[i] = std::chrono::duration<double>(starts[i + 1] - starts[i]).count();
  return seconds;
}

}  // namespace packhunt
