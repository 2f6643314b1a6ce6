#include "engine/paper/dslp_packer.hpp"

namespace packhunt {

DslpPacker::DslpPacker(const Container& container, Gap gap)
    : container_(container),
      min_radius_(container.min_radius()),
      classes_(container.short_side(), min_radius_),
      lane_("L", Frame::filling(container), container.long_side(), classes_, gap,
            Rounding::with_exact_fits(container)) {}

std::optional<Point> DslpPacker::place(double radius) {
  if (!(radius >= min_radius_)) container_.check_radius(radius);
  const std::size_t circle_class = classes_.of(radius);
  Point centre;
  if (circle_class >= kFirstTiny && lane_.place_quickly(radius, circle_class, centre))
    return Point{centre.x, centre.y};
  if (circle_class == kLarge) container_.check_radius(radius);
  return lane_.place(radius, circle_class);
}

bool DslpPacker::would_place(double radius) const {
  container_.check_radius(radius);
  return lane_.would_place(radius, classes_.of(radius));
}

std::vector<Refusal> DslpPacker::explain(double radius) const {
  container_.check_radius(radius);
  std::vector<Refusal> refusals;
  lane_.explain(radius, classes_.of(radius), refusals);
  return refusals;
}

std::vector<Region> DslpPacker::regions() const {
  std::vector<Region> regions;
  lane_.add_regions(regions);
  return regions;
}

}  // namespace packhunt
