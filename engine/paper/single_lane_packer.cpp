#include "engine/paper/single_lane_packer.hpp"

namespace packhunt {

SingleLanePacker::SingleLanePacker(const Container& container, Gap gap)
    : container_(container),
      frame_(Frame::filling(container)),
      lane_(container.long_side(), container.short_side(), gap,
            Rounding::with_exact_fits(container)) {}

std::optional<Point> SingleLanePacker::place(double radius) {
  container_.check_radius(radius);
  const Spot spot = lane_.next(radius);
  if (lane_.fit(spot) != Fit::Fits) return std::nullopt;
  lane_.add(spot);
  return frame_.to_container(Point{spot.circle.x, spot.circle.y});
}

bool SingleLanePacker::would_place(double radius) const {
  container_.check_radius(radius);
  return lane_.fit(lane_.next(radius)) == Fit::Fits;
}

std::vector<Refusal> SingleLanePacker::explain(double radius) const {
  if (would_place(radius)) return {};
  const Spot spot = lane_.next(radius);
  return {to_refusal({lane_.fit(spot), spot.circle}, "L", frame_)};
}

std::vector<Region> SingleLanePacker::regions() const {
  return {frame_.region(Region::Kind::Lane, "L", {0, 0}, {lane_.length(), lane_.width()})};
}

}  // namespace packhunt
