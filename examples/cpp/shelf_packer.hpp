#pragma once

#include <algorithm>

#include "engine/packer.hpp"

/// Puts each circle's bounding square on the top shelf, and starts a new shelf when that is full.
class ShelfPacker : public packhunt::CopyablePacker<ShelfPacker> {
 public:
  explicit ShelfPacker(const packhunt::Container& container) : container_(container) {}

  std::optional<packhunt::Point> place(double radius) override {
    // The judge is exact, so the square is a little larger than rounding could ever need.
    const double half = radius + 1e-14 * container_.long_side();
    Shelf shelf = shelf_;
    if (shelf.end + 2 * half > container_.width()) shelf = {0, shelf.top, shelf.top};
    if (2 * half > container_.width() || shelf.floor + 2 * half > container_.height())
      return std::nullopt;
    shelf_ = {shelf.end + 2 * half, shelf.floor, std::max(shelf.top, shelf.floor + 2 * half)};
    return packhunt::Point{shelf.end + half, shelf.floor + half};
  }

  void reset() override { shelf_ = {}; }

 private:
  struct Shelf {
    double end = 0;
    double floor = 0;
    double top = 0;
  };

  packhunt::Container container_;
  Shelf shelf_;
};
