#include "engine/free/guarded_packer.hpp"

#include "engine/paper/bounds.hpp"

namespace packhunt {
namespace {

std::variant<SquarePacker, DslpPacker> best_paper_packer(const Container& container) {
  if (theorem2_claims_more(container)) return SquarePacker(container);
  return DslpPacker(container);
}

}  // namespace

GuardedPacker::GuardedPacker(const Container& container, std::size_t scanned_circles)
    : container_(container),
      paper_(best_paper_packer(container)),
      scanned_circles_(scanned_circles),
      scan_(container, {}),
      index_(container, {}) {}

Packer& GuardedPacker::paper() {
  return std::visit([](Packer& packer) -> Packer& { return packer; }, paper_);
}

const Packer& GuardedPacker::paper() const {
  return std::visit([](const Packer& packer) -> const Packer& { return packer; }, paper_);
}

template <class Space>
void GuardedPacker::add_lanes(Space& space, std::size_t& added) const {
  if (added == radii_.size()) return;
  auto again = best_paper_packer(container_);
  for (std::size_t i = 0; i < radii_.size(); ++i) {
    const Point centre = *std::visit([&](auto& packer) { return packer.place(radii_[i]); }, again);
    if (i >= added) space.add({centre.x, centre.y, radii_[i]});
  }
  added = radii_.size();
}

FreeSpace& GuardedPacker::scan() const {
  add_lanes(scan_, radii_in_scan_);
  return scan_;
}

IndexedSpace& GuardedPacker::index() const {
  add_lanes(index_, radii_in_index_);
  while (scanned_in_index_ < scanned_.size()) index_.add(scanned_[scanned_in_index_++]);
  return index_;
}

std::optional<Point> GuardedPacker::place(double radius) {
  if (!paper_has_rejected_) {
    if (const auto centre = paper().place(radius)) {
      radii_.push_back(radius);
      return centre;
    }
    paper_has_rejected_ = true;
  }
  container_.check_radius(radius);
  const auto centre = scans() ? scan().best(radius) : index().best(radius);
  if (!centre) return std::nullopt;
  const Circle circle{centre->x, centre->y, radius};
  if (scans()) {
    scan_.add(circle);
    scanned_.push_back(circle);
  } else {
    index_.add(circle);
  }
  return centre;
}

bool GuardedPacker::would_place(double radius) const {
  container_.check_radius(radius);
  if (!paper_has_rejected_ && paper().would_place(radius)) return true;
  return scans() ? scan().has_room(radius) : index().has_room(radius);
}

void GuardedPacker::reset() {
  paper().reset();
  paper_has_rejected_ = false;
  radii_.clear();
  scanned_.clear();
  scan_.clear();
  index_.clear();
  radii_in_scan_ = radii_in_index_ = scanned_in_index_ = 0;
}

}  // namespace packhunt
