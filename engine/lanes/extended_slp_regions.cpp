#include "engine/lanes/extended_slp.hpp"

namespace packhunt {

// Placement keeps only the open blocks, so a picture's blocks are worked out again here.
void ExtendedSlp::add_regions(const Frame& frame, const Obstacles& obstacles,
                              std::vector<Region>& out) const {
  const auto add = [&](Region::Kind kind, std::string name, double begin, double end) {
    out.push_back(frame.region(kind, std::move(name), {begin, 0}, {end, medium_.width()}));
  };
  std::vector<double> lefts;
  for (std::size_t i = 0; i < vertical_.size(); ++i) {
    for (const VerticalLanes::Header& lane : vertical_[i].lanes()) {
      add(Region::Kind::VerticalLane, "class " + std::to_string(i + kFirstTiny) + " lane",
          lane.left, lane.left + vertical_[i].width());
      lefts.push_back(lane.left);
    }
  }
  std::sort(lefts.begin(), lefts.end());
  const auto is_dense = [&](const Circle& a, const Circle& b) {
    const auto next = std::lower_bound(lefts.begin(), lefts.end(), a.x);
    return next == lefts.end() || *next >= b.x - b.r;
  };

  const std::vector<Circle>& medium = obstacles.medium.circles();
  for (std::size_t i = 0; i < medium.size(); ++i) {
    const Circle& c = medium[i];
    const Circle* next = i + 1 < medium.size() ? &medium[i + 1] : nullptr;
    if (i == 0 || !is_dense(medium[i - 1], c)) {
      add(Region::Kind::SparseBlock, "sparse block", c.x - c.r, c.x);
    }
    if (next != nullptr && is_dense(c, *next)) {
      add(Region::Kind::DenseBlock, "dense block", c.x, next->x);
    } else {
      const double end = next == nullptr ? c.x + c.r : std::min(c.x + c.r, next->x - next->r);
      add(Region::Kind::SparseBlock, "sparse block", c.x, end);
    }
  }
}

}  // namespace packhunt
