#include "fuzz/hunt/zones.hpp"

#include <cmath>

namespace packhunt {
namespace {

constexpr std::size_t kSurveyCircles = 2500;
/// A zone ends where its box would hold this share of the container more than its circles explain.
/// The next row or column adds far less.
constexpr double kEmptyShare = 0.08;
/// A zone with less of the circles is not worth a stage, and nor are more zones than this.
constexpr double kLeastShare = 0.05;
constexpr std::size_t kMostZones = 8;
/// Of the smaller box. Lanes may share an edge, but not their room.
constexpr double kMostOverlap = 0.1;

}  // namespace

Zones::Box Zones::Box::join(const Box& other) const {
  return {{std::min(low.x, other.low.x), std::min(low.y, other.low.y)},
          {std::max(high.x, other.high.x), std::max(high.y, other.high.y)}};
}

Run Zones::survey_run(const Container& container, const RadiusSpace& space) {
  return {space.clamp(std::sqrt(container.area() / kSurveyCircles / std::numbers::pi)),
          kSurveyCircles};
}

Zones::Zones(const std::vector<Circle>& run, const Container& container) {
  std::vector<Box> boxes;
  for (std::size_t first = 0; first < run.size();) {
    // The zone is cut where its box was last as well filled as it ever was.
    Box box = Box::of(run[first]);
    Box kept = box;
    std::size_t end = first + 1;
    double room_a_circle = HUGE_VAL;
    const double least = kLeastShare * static_cast<double>(run.size());
    std::size_t next = first + 1;
    for (; next < run.size(); ++next) {
      box = box.join(Box::of(run[next]));
      const auto count = static_cast<double>(next + 1 - first);
      if (count >= least) room_a_circle = std::min(room_a_circle, box.area() / count);
      const double empty = count < least ? 0 : box.area() - count * room_a_circle;
      if (empty > kEmptyShare * container.area()) break;
      if (empty > kEmptyShare * container.area() / 8) continue;
      kept = box;
      end = next + 1;
    }
    if (next == run.size()) {
      kept = box;
      end = next;
    }
    if (static_cast<double>(end - first) >= least) boxes.push_back(kept);
    first = end;
  }
  for (const Box& a : boxes) {
    for (const Box* b = boxes.data(); b != &a; ++b) {
      const double width = std::min(a.high.x, b->high.x) - std::max(a.low.x, b->low.x);
      const double height = std::min(a.high.y, b->high.y) - std::max(a.low.y, b->low.y);
      if (width > 0 && height > 0 && width * height > kMostOverlap * std::min(a.area(), b->area()))
        return;
    }
  }
  if (boxes.size() < 2 || boxes.size() > kMostZones) return;
  boxes_ = std::move(boxes);
  radius_ = run.front().r;
}

void Zones::find_closing_class(Packer& packer, const std::vector<double>& edges, Sequence& asked) {
  const auto lands_later = [&](double radius) -> std::optional<bool> {
    extend(asked, {radius, 1});
    const auto centre = packer.place(radius);
    return centre ? std::optional(closed_by(*centre, 0) > 0) : std::nullopt;
  };
  for (const double edge : edges) {
    if (edge <= radius_ || boxes_.empty()) return;
    packer.reset();
    asked.clear();
    // One that lands later at once has a place of its own, and has closed nothing.
    if (lands_later(edge) != false) continue;
    while (circle_count(asked) < kSurveyCircles && lands_later(edge) == false) {
    }
    if (lands_later(radius_) == true) radius_ = edge;
  }
}

std::size_t Zones::closed_by(Point centre, double radius) const {
  if (radius > radius_) return 0;
  const auto holder =
      std::find_if(boxes_.begin(), boxes_.end(), [&](const Box& box) { return box.holds(centre); });
  return holder == boxes_.end() ? 0 : static_cast<std::size_t>(holder - boxes_.begin());
}

}  // namespace packhunt
