#pragma once

#include "engine/free/indexed_space.hpp"
#include "engine/free/scratch.hpp"

namespace packhunt {

/// The room for one way to end a sequence: a few equal circles. It tries them only at the corners
/// of the region where a centre may lie. For one or two circles that loses nothing, because the
/// places farthest from a point, or from each other, are corners.
class Ending {
 public:
  Ending(const Container& container, std::size_t circles)
      : contacts_(container), circles_(circles) {}

  /// Looks at the room for circles of this radius.
  void survey(IndexedSpace& space, double r);
  /// Whether they fit as it was then, or with one more circle placed.
  bool fits(const std::optional<Circle>& placed);

 private:
  bool completes(Point corner);

  Contacts contacts_;
  std::size_t circles_;  ///< Up to three.
  double r_ = 0;
  std::vector<Point> corners_;
  std::vector<Circle> bounds_;  ///< The circles that those touch.
  Scratch<Point> spared_;
  Scratch<Point> partners_;
};

/// Keeps each point that is not within `distance` of an earlier one that was kept.
void thin_out(std::vector<Point>& points, double distance);

}  // namespace packhunt
