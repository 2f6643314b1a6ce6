#include "engine/free/ending.hpp"

namespace packhunt {
namespace {

/// Corners closer than this share of the radius count as one. A wall of tiny circles has thousands.
constexpr double kLeastCornerDistance = 0.004;

bool are_apart(Point p, Point q, double distance) {
  return (p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y) >= distance * distance;
}

}  // namespace

void thin_out(std::vector<Point>& points, double distance) {
  auto kept = points.begin();
  for (const Point p : points) {
    if (std::all_of(points.begin(), kept, [&](Point q) { return are_apart(p, q, distance); }))
      *kept++ = p;
  }
  points.erase(kept, points.end());
}

void Ending::survey(IndexedSpace& space, double r) {
  // The index's order depends on what it was asked before, and no placement may.
  const auto by_position = [](const auto& a, const auto& b) {
    return std::tie(a.x, a.y) < std::tie(b.x, b.y);
  };
  r_ = r;
  corners_ = space.contacts(r);
  bounds_.clear();
  if (circles_ == 1) return;
  std::sort(corners_.begin(), corners_.end(), by_position);
  thin_out(corners_, kLeastCornerDistance * r);
  for (const Site& site : space.touched()) bounds_.push_back(site.circle);
  std::sort(bounds_.begin(), bounds_.end(), by_position);
  bounds_.erase(std::unique(bounds_.begin(), bounds_.end()), bounds_.end());
}

bool Ending::fits(const std::optional<Circle>& placed) {
  spared_.clear();
  for (const Point corner : corners_) {
    if ((!placed || are_apart({placed->x, placed->y}, corner, placed->r + r_)) && completes(corner))
      return true;
  }
  if (!placed || circles_ == 1) return false;
  // The new circle makes corners of its own. They are tested against the region's bounds alone.
  std::size_t blocker = 0;
  return contacts_.around(*placed, r_, bounds_, [&](Point corner) {
    return contacts_.settle(corner, r_, bounds_, blocker) && completes(corner);
  });
}

/// Whether the ending fits at this corner and earlier ones.
bool Ending::completes(Point corner) {
  if (circles_ == 1) return true;
  partners_.clear();
  for (const Point other : spared_) {
    if (!are_apart(corner, other, 2 * r_)) continue;
    const auto is_clear = [&](Point third) { return are_apart(other, third, 2 * r_); };
    if (circles_ == 2 || std::any_of(partners_.begin(), partners_.end(), is_clear)) return true;
    partners_.push_back(other);
  }
  spared_.push_back(corner);
  return false;
}

}  // namespace packhunt
