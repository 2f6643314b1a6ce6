#include "fuzz/hunt/player.hpp"

#include <cmath>

namespace packhunt {
namespace {

/// Classes below these are too small to matter as closers.
constexpr std::size_t kProbedEdges = 3;
/// The end of a trial, as a share of its area, in which the guess is tried along the way.
constexpr double kProbedShare = 0.05;

}  // namespace

Player::Player(const Subject& subject, const std::atomic<bool>& stop)
    : packer_(subject.make_packer()),
      stop_(stop),
      probes_are_cheap_(!subject.is_external()),
      constant_time_(subject.is_from_paper()) {}

Sequence Player::last_asked() const {
  Sequence sequence = joined(territory_->opening, prefix(played_, count_));
  extend(sequence, {asked_, 1});
  return sequence;
}

void Player::open() {
  circles_.clear();
  played_.clear();
  area_ = 0;
  count_ = 0;
  if (opened_) {
    packer_ = opened_->clone();
    if (keep_circles_) circles_ = opening_circles_;
    work_ += opening_circles_.size() / 8;
    return;
  }
  // The paper's packers replay an opening as fast as they copy it, and a program cannot be copied.
  const bool copies = !constant_time_ && probes_are_cheap_ && !territory_->opening.empty();
  packer_->reset();
  for (const Run& run : territory_->opening) {
    for (std::size_t i = 0; i < run.count && !stop_.load(std::memory_order_relaxed); ++i) {
      const auto centre = packer_->place(run.radius);
      if ((keep_circles_ || copies) && centre)
        circles_.push_back({centre->x, centre->y, run.radius});
    }
    work_ += run.count;
  }
  if (!copies) return;
  // A probe first, so that what the packer learns from it is copied too.
  packer_->would_place(territory_->space.max / 4);
  opened_ = packer_->clone();
  opening_circles_ = circles_;
}

Player::Ending Player::place(Run run) {
  const double each = circle_area(run.radius);
  const double affordable =
      std::min((limit_ - area_) / each, static_cast<double>(territory_->max_circles - count_));
  const std::size_t count =
      std::min(run.count, static_cast<std::size_t>(std::max(affordable, 0.0)));
  const std::size_t lanes_to_close = territory_->lanes_to_close;
  asked_ = run.radius;
  extend(played_, {run.radius, count});
  const std::size_t start = count_;
  bool rejected = false;
  for (; count_ < start + count && !stop_.load(std::memory_order_relaxed); ++count_) {
    const auto centre = packer_->place(run.radius);
    rejected = !centre;
    if (rejected || (lanes_to_close > 0 && packer_->closed_lanes() >= lanes_to_close)) break;
    if (keep_circles_) circles_.push_back({centre->x, centre->y, run.radius});
  }
  const std::size_t placed = count_ - start;
  area_ += each * static_cast<double>(placed);
  // A packer that searches its free space slows down as it fills.
  work_ += 1 + placed * (constant_time_ ? 1 : 1 + count_ / 16);
  if (placed == count) return {std::nullopt, count < run.count};
  if ((played_.back().count -= count - placed) == 0) played_.pop_back();
  if (stop_ || (rejected && lanes_to_close > 0)) return {std::nullopt, true};
  return {run.radius};
}

// An edit that wastes room brings the rejection forward, so the last stretch tries the guess.
Player::Ending Player::place_body(const Sequence& body, double guess) {
  double probe_at = probes_freely() ? (1 - kProbedShare) * limit_ - circle_area(guess) : HUGE_VAL;
  for (Run run : body) {
    while (run.count > 0) {
      if (area_ >= probe_at) {
        const bool affordable = area_ + circle_area(guess) <= limit_;
        if (affordable && rejects(guess)) return {lower_closer(guess, guess)};
        probe_at = affordable ? area_ + limit_ / 256 : HUGE_VAL;
      }
      const double due = (probe_at - area_) / circle_area(run.radius) + 1;
      const auto count = static_cast<std::size_t>(std::min(due, static_cast<double>(run.count)));
      const Ending ending = place({run.radius, count});
      if (ending.is_over()) return ending;
      run.count -= count;
    }
  }
  return {};
}

// Nothing is rejected yet, so the last radius that can use up the area goes on, between probes.
Player::Ending Player::fill(double guess) {
  const auto can_fill = [&](const Run& run) {
    return circle_area(run.radius) * static_cast<double>(territory_->max_circles - count_) >
           limit_ - area_;
  };
  const auto weighty = std::find_if(played_.rbegin(), played_.rend(), can_fill);
  const double filler = weighty == played_.rend() ? guess : weighty->radius;
  for (std::size_t count = 1; can_fill({filler}); count += 1 + count / 2) {
    const Ending ending = place({filler, count});
    if (ending.is_over()) return ending;
    if (!probes_freely()) continue;
    if (const auto closer = find_closer(guess)) return {closer};
  }
  return {};
}

bool Player::rejects(double radius) {
  asked_ = radius;
  work_ += probes_are_cheap_ ? 1 : count_ + 1;
  return !packer_->would_place(radius);
}

// Within a class a larger circle is seldom easier, so the largest affordable one speaks for it.
std::optional<double> Player::find_closer(double guess) {
  const RadiusSpace& space = territory_->space;
  const double largest =
      std::min(std::sqrt(std::max(limit_ - area_, 0.0) / std::numbers::pi), space.max);
  if (largest < space.min) return std::nullopt;
  for (std::size_t i = probes_are_cheap_ ? std::min(kProbedEdges, space.edges.size()) : 0;
       i-- > 0;) {
    const double edge = space.edges[i];
    if (edge < largest && rejects(edge)) return lower_closer(edge, guess);
  }
  if (rejects(largest)) return lower_closer(largest, guess);
  return std::nullopt;
}

double Player::lower_closer(double rejected, double guess) {
  const RadiusSpace& space = territory_->space;
  const auto below = std::find_if(space.edges.begin(), space.edges.end(),
                                  [&](double edge) { return edge < rejected; });
  double accepted = below == space.edges.end() ? space.min : step_ulps(*below, 1);
  if (guess > accepted && guess < rejected) (rejects(guess) ? rejected : accepted) = guess;
  // Most edits leave the closer as it was, which one probe shows.
  const double precision = rejected * (probes_are_cheap_ ? 1e-9 : 1e-5);
  if (rejected == guess && rejected - precision > accepted && !rejects(rejected - precision))
    return rejected;
  if (accepted != guess && rejects(accepted)) return accepted;
  for (int step = probes_are_cheap_ ? 10 : 4; step > 0 && rejected - accepted > precision; --step) {
    // The answer is most often just below what was rejected.
    const double middle = rejected - (rejected - accepted) / 4;
    (rejects(middle) ? rejected : accepted) = middle;
  }
  return rejected;
}

bool Player::play(Failure& candidate, double limit, const Territory& territory, bool keep_circles) {
  territory_ = &territory;
  limit_ = limit;
  keep_circles_ = keep_circles;
  work_ += 8;
  circles_.clear();
  if (circle_count(candidate.sequence) > territory.max_circles) return false;
  const double guess = asked_ = candidate.sequence.back().radius;
  open();
  // No probe shows whether a circle would close a lane, so there the guess is played too.
  const bool seeks_rejection = territory.lanes_to_close == 0;
  if (seeks_rejection) --candidate.sequence.back().count;
  Ending ending = place_body(candidate.sequence, guess);
  if (!ending.closer && seeks_rejection) ending.closer = find_closer(guess);
  if (!ending.is_over()) ending = fill(guess);
  if (!ending.closer) return false;
  extend(played_, {*ending.closer, 1});
  candidate.sequence.swap(played_);
  candidate.area = area_ + circle_area(*ending.closer);
  return candidate.area <= limit * (1 + 1e-12);
}

}  // namespace packhunt
