#include "fuzz/hunt/player.hpp"

#include <cmath>

namespace packhunt {
namespace {

/// Classes below these are too small to matter as closers.
constexpr std::size_t kProbedEdges = 3;
const double kProbedShare = getenv("PS") ? atof(getenv("PS")) : 0.05;

}  // namespace

Player::Player(const Subject& subject, const std::atomic<bool>& stop)
    : packer_(subject.make_packer()), stop_(stop), probes_are_cheap_(!subject.is_external()), constant_time_(subject.is_from_paper()) {}

Sequence Player::last_asked() const {
  Sequence sequence = prefix(played_, count_);
  extend(sequence, {asked_, 1});
  return sequence;
}

Player::Stop Player::place(Run run, double limit) {
  const double each = circle_area(run.radius);
  const double affordable = std::min((limit - area_) / each, static_cast<double>(max_circles_ - count_));
  const std::size_t count = std::min(run.count, static_cast<std::size_t>(std::max(affordable, 0.0)));
  asked_ = run.radius;
  extend(played_, {run.radius, count});
  const std::size_t start = count_;
  for (; count_ < start + count && !stop_.load(std::memory_order_relaxed); ++count_) {
    const auto centre = packer_->place(run.radius);
    if (!centre) break;
    if (keep_circles_) circles_.push_back({centre->x, centre->y, run.radius});
  }
  const std::size_t placed = count_ - start;
  area_ += each * static_cast<double>(placed);
  // A packer that searches its free space slows down as it fills.
  work_ += 1 + placed * (constant_time_ ? 1 : 1 + count_ / 16);
  if (placed == count) return count == run.count ? Stop::Placed : Stop::TooMuch;
  if ((played_.back().count -= count - placed) == 0) played_.pop_back();
  return stop_ ? Stop::TooMuch : Stop::Rejected;
}

bool Player::rejects(double radius) {
  asked_ = radius;
  work_ += probes_are_cheap_ ? 1 : count_ + 1;
  return !packer_->would_place(radius);
}

// Within a class a larger circle is seldom easier, so the largest affordable one speaks for it.
std::optional<double> Player::find_closer(double guess, double limit, const RadiusSpace& space) {
  const double largest = std::min(std::sqrt(std::max(limit - area_, 0.0) / std::numbers::pi), space.max);
  if (largest < space.min) return std::nullopt;
  for (std::size_t i = probes_are_cheap_ ? std::min(kProbedEdges, space.edges.size()) : 0; i-- > 0;) {
    const double edge = space.edges[i];
    if (edge < largest && rejects(edge)) return lower_closer(edge, guess, space);
  }
  if (rejects(largest)) return lower_closer(largest, guess, space);
  return std::nullopt;
}

double Player::lower_closer(double rejected, double guess, const RadiusSpace& space) {
  const auto below = std::find_if(space.edges.begin(), space.edges.end(),
                                  [&](double edge) { return edge < rejected; });
  double accepted = below == space.edges.end() ? space.min : step_ulps(*below, 1);
  if (guess > accepted && guess < rejected) (rejects(guess) ? rejected : accepted) = guess;
  if (accepted != guess && rejects(accepted)) return accepted;
  // Most edits leave the closer as it was, which one probe shows.
  const double precision = rejected * (probes_are_cheap_ ? 1e-9 : 1e-5);
  if (rejected == guess && rejected - precision > accepted && !rejects(rejected - precision)) return rejected;
  for (int step = probes_are_cheap_ ? 10 : 4; step > 0 && rejected - accepted > precision; --step) {
    // The answer is most often just below what was rejected.
    const double middle = rejected - (rejected - accepted) / 4;
    (rejects(middle) ? rejected : accepted) = middle;
  }
  return rejected;
}

bool Player::finish(Failure& candidate, double closer, double limit) {
  extend(played_, {closer, 1});
  candidate.sequence.swap(played_);
  candidate.area = area_ + circle_area(closer);
  return candidate.area <= limit * (1 + 1e-12);
}

bool Player::play(Failure& candidate, double limit, const Territory& territory, bool keep_circles) {
  const RadiusSpace& space = territory.space;
  max_circles_ = territory.max_circles;
  keep_circles_ = keep_circles;
  circles_.clear();
  played_.clear();
  area_ = 0;
  count_ = 0;
  work_ += 8;
  const double guess = candidate.sequence.back().radius;
  asked_ = guess;
  if (circle_count(candidate.sequence) > max_circles_) return false;
  --candidate.sequence.back().count;
  packer_->reset();
  // An edit that wastes room brings the rejection forward, so the last stretch tries the guess.
  double probe_at = probes_are_cheap_ ? (1 - kProbedShare) * limit - circle_area(guess) : limit;
  Stop last_stop = Stop::Placed;
  for (Run run : candidate.sequence) {
    while (run.count > 0 && last_stop == Stop::Placed) {
      if (area_ >= probe_at && area_ + circle_area(guess) <= limit) {
        if (rejects(guess)) return finish(candidate, lower_closer(guess, guess, space), limit);
        probe_at = area_ + limit / 256;
      }
      const double due = std::max((probe_at < area_ ? limit : probe_at - area_) / circle_area(run.radius), 0.0) + 1;
      const auto count = static_cast<std::size_t>(std::min(due, static_cast<double>(run.count)));
      last_stop = place({run.radius, count}, limit);
      if (last_stop == Stop::Rejected) return finish(candidate, run.radius, limit);
      run.count -= count;
    }
  }
  if (const auto closer = find_closer(guess, limit, space)) return finish(candidate, *closer, limit);

  // Nothing is rejected yet, so the last radius that can use up the area goes on, between probes.
  const auto weighty = std::find_if(played_.rbegin(), played_.rend(), [&](const Run& run) {
    return circle_area(run.radius) * static_cast<double>(max_circles_ - count_) > limit - area_;
  });
  const double filler = weighty == played_.rend() ? guess : weighty->radius;
  if (circle_area(filler) * static_cast<double>(max_circles_) < limit - area_) return false;
  for (std::size_t count = 1; count <= kMaxCircles; count += 1 + count / 2) {
    const Stop stop = place({filler, count}, limit);
    if (stop == Stop::Rejected) return finish(candidate, filler, limit);
    if (stop == Stop::TooMuch) return false;
    if (!probes_are_cheap_) continue;
    if (const auto closer = find_closer(guess, limit, space)) return finish(candidate, *closer, limit);
  }
  return false;
}

}  // namespace packhunt
