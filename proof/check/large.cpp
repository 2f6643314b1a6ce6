#include "proof/check/large.hpp"

#include <array>

namespace packhunt::check {
namespace {

FixedRange around(const Rational& low, const Rational& high) {
  return {fixed_below(low), fixed_above(high)};
}

/// The least distance between two ranges.
Fixed apart(const FixedRange& a, const FixedRange& b) {
  return std::max<Fixed>({0, a.low - b.high, b.low - a.high});
}

}  // namespace

LargeLane::LargeLane(const Model& model, Bisection& bisection)
    : width_(fixed_below(1 - model.width)),
      error_(fixed_above(model.tolerance.length * model.width)),
      takes_turns_(model.tracks.empty()),
      bisection_(bisection) {
  const Rational error = rational_of(error_);
  for (const SquareTrack& track :
       takes_turns_ ? std::vector<SquareTrack>{{0, 0}, {1, 0}} : model.tracks)
    tracks_.push_back(
        {fixed_below(track.share), around(track.handicap - error, track.handicap + error)});
  for (const SquareLane& lane : model.lanes) {
    lanes_.push_back({around(lane.near, lane.far(model.width)), around(lane.low, lane.high),
                      lane.low >= 1 - model.width || lane.high <= 0});
  }
}

// On given tracks every x grows with every radius, so the ends of the radii give those of x.
LargeLane::Offer LargeLane::offer(const Track& track, const FixedRange& radius) const {
  const auto y_of = [&](Fixed r) {
    return r + static_cast<Fixed>(Square{track.share} * (width_ - 2 * r) >> kFixedBits);
  };
  LargeCircle circle{radius, radius, y_of(radius.low), y_of(radius.high)};
  Fixed past = 0;
  for (const LargeCircle& other : placed_) {
    const Square most =
        squared(radius.high + other.radius.high + error_) -
        squared(std::max<Fixed>(
            std::abs(circle.y_of_greatest - other.y_of_greatest) - kYError - error_, 0));
    if (most <= 0) continue;
    past = std::max(past, other.x.high + fixed_root_above(most));
    const Square least = squared(radius.low + other.radius.low - error_) -
                         squared(std::abs(circle.y_of_least - other.y_of_least) + kYError + error_);
    if (least > 0) circle.x.low = std::max(circle.x.low, other.x.low + fixed_root_below(least));
  }
  circle.x.high = std::max(radius.high, past);
  return {circle, past};
}

bool LargeLane::always(std::span<const FixedRange> radii, const Test& test) {
  placed_.clear();
  return always_from(radii, test);
}

bool LargeLane::always_from(std::span<const FixedRange> radii, const Test& test) {
  const std::size_t offered = radii.empty() ? 0 : takes_turns_ ? 1 : tracks_.size();
  bisection_.spend("large",
                   kFixedRootCost * static_cast<double>(1 + offered * (1 + 2 * placed_.size())));
  if (radii.empty()) return test(placed_);
  const FixedRange& radius = radii.front();
  const std::span<const Track> open =
      takes_turns_ ? std::span(tracks_).subspan(placed_.size() % 2, 1) : std::span(tracks_);
  std::array<Offer, kMostItems> offers;
  const auto surely_fits = [&](std::size_t t) {
    return offers.at(t).circle.x.high + radius.high + error_ <= kFixedOne;
  };
  bool has_room = false;
  for (std::size_t t = 0; t < open.size(); ++t) {
    offers.at(t) = offer(open[t], radius);
    has_room = has_room || surely_fits(t);
  }
  // An earlier circle with no room ends a shorter sequence, which has its own test.
  if (!has_room && radii.size() == 1) return false;

  // Track u offers the greater of the radius and `past`, and t offers at least the radius.
  const auto surely_beats = [&](std::size_t u, std::size_t t) {
    const Fixed lead = open[t].handicap.low - open[u].handicap.high;
    const Fixed most = lead > 0 ? offers[u].past : offers[u].circle.x.high;
    return surely_fits(u) && most < offers[t].circle.x.low + lead;
  };
  for (std::size_t t = 0; t < open.size(); ++t) {
    bool may_be_taken = offers[t].circle.x.low + radius.low - error_ <= kFixedOne;
    for (std::size_t u = 0; u < open.size(); ++u)
      may_be_taken = may_be_taken && !surely_beats(u, t);
    if (!may_be_taken) continue;
    placed_.push_back(offers[t].circle);
    if (!always_from(radii.subspan(1), test)) return false;
    placed_.pop_back();
  }
  return true;
}

LargeCircle LargeLane::grown(LargeCircle circle) const {
  circle.radius.high += 4 * error_;
  return circle;
}

bool LargeLane::may_enter(const LargeCircle& circle, std::size_t lane) const {
  const Rectangle& place = lanes_[lane];
  const FixedRange y{circle.y_of_greatest - kYError, circle.y_of_greatest + kYError};
  return !place.is_beside_l0 && squared(apart(circle.x, place.x)) + squared(apart(y, place.y)) <
                                    squared(grown(circle).radius.high);
}

Interval meeting_range(std::span<const LargeCircle> circles, const SquareLane& lane,
                       const Rational& width, const Rational& radius) {
  const bool is_reversed =
      lane.heading == Heading::AgainstL0 || lane.heading == Heading::ToFirstSide;
  const Rational rho = radius * width;
  Interval range{lane.length, 0};
  for (const LargeCircle& circle : circles) {
    const Interval x = Interval(rational_of(circle.x.low), rational_of(circle.x.high)) - lane.near;
    const Interval y = Interval(rational_of(circle.y_of_greatest - kYError),
                                rational_of(circle.y_of_greatest + kYError)) -
                       lane.low;
    const auto [from_near_end, across] = is_row(lane.heading) ? std::tie(x, y) : std::tie(y, x);
    const Interval along = is_reversed ? lane.length - from_near_end : from_near_end;
    const auto aside = std::max<Rational>({0, rho - across.high, across.low - (width - rho)});
    const Rational reach = rational_of(circle.radius.high) + rho;
    if (aside >= reach) continue;
    const Rational offset = root_above(reach * reach - aside * aside);
    range = {std::min<Rational>(range.low, along.low - offset),
             std::max<Rational>(range.high, along.high + offset)};
  }
  return {range.low / width, range.high / width};
}

}  // namespace packhunt::check
