#include "proof/check/large.hpp"

namespace packhunt::check {
namespace {

/// Each centre grows with every radius, so one `end` of the radii gives that end of the centres.
std::vector<Rational> centres_at(Rational Interval::*end, const Box& radii, const Model& model) {
  const Rational width = 1 - model.width;
  const int rounding = end == &Interval::high ? 1 : 0;
  std::vector<Rational> centres;
  for (std::size_t i = 0; i < radii.size(); ++i) {
    const Rational& r = radii[i].*end;
    Rational x = r;
    for (std::size_t j = 0; j < i; ++j) {
      const Rational& other = radii[j].*end;
      const Rational squared =
          (i - j) % 2 == 0 ? Rational(4 * r * other) : width * (2 * (r + other) - width);
      if (squared > 0) x = std::max<Rational>(x, centres[j] + root_on_grid(squared, rounding));
    }
    centres.push_back(x);
  }
  return centres;
}

}  // namespace

std::vector<Rational> greatest_centres(const Box& radii, const Model& model) {
  return centres_at(&Interval::high, radii, model);
}

std::vector<LargeCircle> large_circles(const Box& radii, const Model& model) {
  const std::vector<Rational> least = centres_at(&Interval::low, radii, model);
  const std::vector<Rational> greatest = greatest_centres(radii, model);
  std::vector<LargeCircle> circles;
  for (std::size_t i = 0; i < radii.size(); ++i) {
    const Interval y = i % 2 == 0 ? radii[i] : Rational(1 - model.width) - radii[i];
    circles.push_back({{least[i], greatest[i]}, y, radii[i]});
  }
  return circles;
}

Interval meeting_range(const std::vector<LargeCircle>& circles, const SquareLane& lane,
                       const Rational& width, const Rational& radius) {
  const bool is_row = lane.heading == Heading::WithL0 || lane.heading == Heading::AgainstL0;
  const bool is_reversed =
      lane.heading == Heading::AgainstL0 || lane.heading == Heading::ToFirstSide;
  const Rational rho = radius * width;
  Interval range{lane.length, 0};
  for (const LargeCircle& circle : circles) {
    const Interval from_near_end = is_row ? circle.x - lane.near : circle.y - lane.low;
    const Interval along = is_reversed ? lane.length - from_near_end : from_near_end;
    const Interval across = is_row ? circle.y - lane.low : circle.x - lane.near;
    const auto apart = std::max<Rational>({0, rho - across.high, across.low - (width - rho)});
    const Rational reach = circle.r.high + rho;
    if (apart >= reach) continue;
    const Rational offset = root_above(reach * reach - apart * apart);
    range = {std::min<Rational>(range.low, along.low - offset),
             std::max<Rational>(range.high, along.high + offset)};
  }
  return {range.low / width, range.high / width};
}

}  // namespace packhunt::check
