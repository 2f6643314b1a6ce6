#include "engine/paper/square_packer.hpp"

#include <utility>

#include "engine/input_error.hpp"
#include "engine/number_text.hpp"

namespace packhunt {
namespace {

std::vector<DslpLane> medium_lanes(const SquarePlan& plan, const Rounding& rounding) {
  std::vector<DslpLane> lanes;
  lanes.reserve(plan.lanes.size());
  for (const LanePlan& lane : plan.lanes) {
    lanes.emplace_back(std::string{'L', static_cast<char>('1' + lanes.size())}, lane.frame,
                       lane.length, plan.classes, plan.gap, rounding, plan.meeting);
  }
  return lanes;
}

}  // namespace

SquarePacker::SquarePacker(const Container& container, const SquareOptions& options)
    : SquarePacker(plan_square(container, options), container) {}

SquarePacker::SquarePacker(const SquarePlan& plan, const Container& container)
    : min_radius_(plan.min_radius),
      classes_(plan.classes),
      lanes_(medium_lanes(plan, Rounding(container))),
      closable_lanes_(plan.closable_lanes()),
      large_frame_(plan.large.frame),
      large_lane_(plan.large.length, plan.large.width, plan.tracks, Rounding(container)),
      container_(container) {}

void SquarePacker::check_radius(double radius) const {
  container_.check_radius(radius);
  if (radius < min_radius_) {
    throw InputError("radius " + to_text(radius) +
                     " is past the limit: square-notiny takes radii from " + to_text(min_radius_));
  }
}

// Every call here is the last thing done, so the common cases save no registers.
std::optional<Point> SquarePacker::place(double radius) {
  Point centre;
  if (run_.place(radius, centre)) return Point{centre.x, centre.y};
  run_.end();
  if (!(radius >= min_radius_)) return place_slowly(radius);
  const std::size_t circle_class = classes_.of(radius);
  if (circle_class < kFirstTiny || !lanes_[first_open_].place_quickly(radius, circle_class, centre))
    return place_slowly(radius);
  if (std::exchange(last_radius_, radius) == radius) [[unlikely]]
    return start_run(radius, centre);
  return Point{centre.x, centre.y};
}

[[gnu::noinline]] std::optional<Point> SquarePacker::start_run(double radius, Point centre) {
  lanes_[first_open_].start_run(run_, radius, classes_.of(radius));
  return centre;
}

[[gnu::noinline]] std::optional<Point> SquarePacker::place_slowly(double radius) {
  if (!(radius >= min_radius_)) check_radius(radius);
  const std::size_t circle_class = classes_.of(radius);
  if (circle_class == kLarge) {
    check_radius(radius);
    const Spot spot = large_lane_.next(radius);
    if (!try_large(spot).fits()) return std::nullopt;
    large_lane_.add(spot);
    const Circle circle = large_frame_.to_container(spot.circle);
    for (DslpLane& lane : lanes_) lane.add_large(circle);
    return Point{circle.x, circle.y};
  }
  for (std::size_t i = first_open_; i < lanes_.size(); ++i) {
    // Copied whole, the point would be reloaded from the halves just stored, which stalls.
    if (const auto centre = lanes_[i].place(radius, circle_class))
      return Point{centre->x, centre->y};
    if (lanes_[i].is_closed()) first_open_ = std::min(i + 1, lanes_.size() - 1);
  }
  return std::nullopt;
}

Attempt SquarePacker::try_large(const Spot& spot) const {
  const Fit fit = large_lane_.fit(spot);
  if (fit != Fit::Fits) return {fit, spot.circle};
  const Circle circle = large_frame_.to_container(spot.circle);
  for (const DslpLane& lane : lanes_) {
    if (const auto blocker = lane.find_meeting(circle)) {
      return {Fit::MeetsCircle, spot.circle, large_frame_.to_lane(*blocker)};
    }
  }
  return {fit, spot.circle};
}

bool SquarePacker::would_place(double radius) const {
  check_radius(radius);
  const std::size_t circle_class = classes_.of(radius);
  if (circle_class == kLarge) return try_large(large_lane_.next(radius)).fits();
  // The last lane is the emptiest, so it answers soonest.
  return std::any_of(lanes_.rbegin(), lanes_.rend(),
                     [&](const DslpLane& lane) { return lane.would_place(radius, circle_class); });
}

std::vector<Refusal> SquarePacker::explain(double radius) const {
  check_radius(radius);
  std::vector<Refusal> refusals;
  const std::size_t circle_class = classes_.of(radius);
  if (circle_class == kLarge) {
    const Attempt attempt = try_large(large_lane_.next(radius));
    if (!attempt.fits()) refusals.push_back(to_refusal(attempt, "L0", large_frame_));
    return refusals;
  }
  for (const DslpLane& lane : lanes_) {
    if (!lane.explain(radius, circle_class, refusals)) break;
  }
  return refusals;
}

std::vector<Region> SquarePacker::regions() const {
  std::vector<Region> regions{large_frame_.region(Region::Kind::Lane, "L0", {0, 0},
                                                  {large_lane_.length(), large_lane_.width()})};
  for (const DslpLane& lane : lanes_) lane.add_regions(regions);
  return regions;
}

void SquarePacker::reset() {
  for (DslpLane& lane : lanes_) lane.reset();
  large_lane_.reset();
  first_open_ = 0;
  run_.end();
}

}  // namespace packhunt
