#include "proof/lemmas/lane_record.hpp"

#include "engine/lanes/classes.hpp"
#include "proof/prover/estimate.hpp"

namespace packhunt {

bool LaneRecord::add(const Circle& circle, std::size_t circle_class, double column_width) {
  least_radius = std::min(least_radius, circle.r);
  (circle_class == kSmall ? small_area : main_area) += circle_area(circle.r);
  excess = 0;
  if (circle_class == kMedium) {
    if (!mediums.empty() && columns_end <= mediums.back().x)
      excess = circle.x - mediums.back().x - unit_step(mediums.back().r, circle.r);
    mediums.push_back(circle);
  }
  if (circle_class == kSmall) add_small(circle);
  return circle_class == kMedium ||
         (circle_class >= kFirstTiny && add_tiny(circle, circle_class, column_width));
}

void LaneRecord::add_small(const Circle& circle) {
  const auto offer = [&](const Circle& last) {
    return last.r == 0 ? circle.r : last.x + unit_step(2 * last.r, 2 * circle.r) / 2;
  };
  const double x = length - circle.x;
  if (x + circle.r > small_front) {
    small_front = x + circle.r;
    first_choice_front = std::min(offer(last_small[0]), offer(last_small[1])) + circle.r;
  }
  Circle& last = last_small.at(circle.y < 0.5 ? 0 : 1);
  excess = x - offer(last);
  last = {x, circle.y, circle.r};
}

bool LaneRecord::add_tiny(const Circle& circle, std::size_t circle_class, double column_width) {
  const auto last = std::find_if(columns.rbegin(), columns.rend(),
                                 [&](const Column& c) { return c.circle_class == circle_class; });
  if (last != columns.rend()) {
    if (circle.x < last->left + last->width) {
      last->area += circle_area(circle.r);
      const double depth = last->downwards ? 1 - circle.y : circle.y;
      excess = depth - last->last.x - slp_step(Gap::Max, column_width, circle.r, last->last.r, 0);
      last->last = {depth, 0, circle.r};
      return false;
    }
    last->closed_by = circle.r;
  }
  const double left = circle.x - circle.r;
  columns.push_back({circle_class,
                     left,
                     column_width,
                     circle.y > 0.5,
                     circle.r,
                     circle_area(circle.r),
                     {},
                     {circle.r, 0, circle.r}});
  columns_end = std::max(columns_end, left + column_width);
  return true;
}

double LaneRecord::clear_depth(const Column& column) const {
  double depth = 1;
  for (const Circle& medium : mediums) {
    const double offset =
        std::max({column.left - medium.x, medium.x - column.left - column.width, 0.0});
    if (offset >= medium.r + pad / 2) continue;
    const double centre = column.downwards ? 1 - medium.y : medium.y;
    depth =
        std::min(depth, centre - std::sqrt(std::max(medium.r * medium.r - offset * offset, 0.0)));
  }
  return depth;
}

}  // namespace packhunt
