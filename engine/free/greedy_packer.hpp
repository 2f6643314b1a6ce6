#pragma once

#include "engine/free/free_space.hpp"
#include "engine/packer.hpp"

namespace packhunt {

/// Takes the best free position anywhere, holes included: by default the lowest, then leftmost.
class GreedyPacker final : public CopyablePacker<GreedyPacker> {
 public:
  explicit GreedyPacker(const Container& container, const Preference& preference = {})
      : container_(container), space_(container, preference) {}

  std::optional<Point> place(double radius) override {
    container_.check_radius(radius);
    const auto centre = space_.best(radius);
    if (centre) space_.add({centre->x, centre->y, radius});
    return centre;
  }

  void reset() override { space_.clear(); }

  bool would_place(double radius) const override {
    container_.check_radius(radius);
    return space_.has_room(radius);
  }

 private:
  Container container_;
  FreeSpace space_;
};

}  // namespace packhunt
