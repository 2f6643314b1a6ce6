#include "engine/free/guarded_packer.hpp"

#include "engine/invariants.hpp"
#include "engine/paper/bounds.hpp"

namespace packhunt {
namespace {

std::variant<SquarePacker, DslpPacker> best_paper_packer(const Container& container) {
  if (theorem2_claims_more(container)) return SquarePacker(container);
  return DslpPacker(container);
}

}  // namespace

GuardedPacker::GuardedPacker(const Container& container)
    : container_(container), paper_(best_paper_packer(container)), index_(container, {}) {}

Packer& GuardedPacker::paper() {
  return std::visit([](Packer& packer) -> Packer& { return packer; }, paper_);
}

const Packer& GuardedPacker::paper() const {
  return std::visit([](const Packer& packer) -> const Packer& { return packer; }, paper_);
}

IndexedSpace& GuardedPacker::index() const {
  if (radii_in_index_ == radii_.size()) return index_;
  auto again = best_paper_packer(container_);
  for (std::size_t i = 0; i < radii_.size(); ++i) {
    const Point centre = *std::visit([&](auto& packer) { return packer.place(radii_[i]); }, again);
    if (i >= radii_in_index_) index_.add({centre.x, centre.y, radii_[i]});
  }
  radii_in_index_ = radii_.size();
  return index_;
}

std::optional<Point> GuardedPacker::place(double radius) {
  if (!paper_has_rejected_) {
    if (const auto centre = paper().place(radius)) {
      radii_.push_back(radius);
      // A copy of the whole would reload what was just stored in halves, which stalls.
      return Point{centre->x, centre->y};
    }
    paper_has_rejected_ = true;
  }
  container_.check_radius(radius);
  const auto centre = index().best(radius);
  if (centre) index_.add({centre->x, centre->y, radius});
  return centre;
}

bool GuardedPacker::would_place(double radius) const {
  container_.check_radius(radius);
  if (!paper_has_rejected_ && paper().would_place(radius)) return true;
  return index().has_room(radius);
}

void GuardedPacker::reset() {
  paper().reset();
  paper_has_rejected_ = false;
  radii_.clear();
  index_.clear();
  radii_in_index_ = 0;
}

void GuardedPacker::recheck_invariants() const {
  paper().recheck_invariants();
  index_.recheck_invariants();
  const std::size_t indexed = index_.circles().size();
  check_that(paper_has_rejected_ ? indexed >= radii_.size() : indexed == radii_in_index_,
             "the index holds the lanes' circles before any of its own");
}

}  // namespace packhunt
