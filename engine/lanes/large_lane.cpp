#include "engine/lanes/large_lane.hpp"

#include "engine/append.hpp"

namespace packhunt {

Spot LargeLane::offer(const Track& track, double r) const {
  Circle circle{r, r + track.share * (width() - 2 * r), r};
  for (const Circle& other : placed_) {
    const double squared =
        Rounding::half_chord_squared(r + other.r + kPadsApart * pad_, circle.y - other.y);
    if (squared > 0) circle.x = std::max(circle.x, other.x + std::sqrt(squared));
  }
  return {circle, pad_};
}

Spot LargeLane::next(double r) const {
  if (tracks_.empty()) return in_turn_.next(r);
  // This stays if every offer overflows.
  Spot best{{r, r, r}, pad_};
  std::pair least{true, HUGE_VAL};
  for (const Track& track : tracks_) {
    const Spot spot = offer(track, r);
    const std::pair rank{fit(spot) != Fit::Fits, spot.circle.x + track.handicap};
    if (rank >= least) continue;
    least = rank;
    best = spot;
  }
  return best;
}

void LargeLane::add(const Spot& spot) {
  if (tracks_.empty()) in_turn_.add(spot);
  append(placed_, spot.circle);
}

void LargeLane::reset() {
  in_turn_.reset();
  placed_.clear();
}

}  // namespace packhunt
