#include "proof/lemmas/gaps.hpp"

#include <cmath>

#include "engine/lanes/classes.hpp"
#include "proof/prover/estimate.hpp"

namespace packhunt {
namespace {

/// In lane widths. Pads part two places that the model has as one by far less.
constexpr double kSamePlace = 1e-9;

using Columns = std::vector<const LaneRecord::Column*>;

Columns columns_between(const LaneRecord& lane, double begin, double end) {
  Columns found;
  for (const LaneRecord::Column& column : lane.columns) {
    const double middle = column.left + column.width / 2;
    if (middle > begin && middle < end) found.push_back(&column);
  }
  return found;
}

std::size_t group_of(const LaneRecord::Column& column) {
  return std::min(column.circle_class, kFirstTiny + 2);
}

/// Blocks are taken in order, and a group leaves its block only when it closes it.
BlockRecord block_of(const LaneRecord& lane, double begin, double end, double radius) {
  BlockRecord block{begin, end, radius, columns_between(lane, begin, end)};
  const Columns later = columns_between(lane, end, HUGE_VAL);
  block.is_free = block.columns.empty() && later.empty();
  block.is_closed = std::any_of(later.begin(), later.end(), [&](const LaneRecord::Column* column) {
    return block.columns.empty() || group_of(*column) == group_of(*block.columns[0]);
  });
  block.is_charged = !block.is_closed;
  return block;
}

}  // namespace

std::vector<GapRecord> gaps_of(const LaneRecord& lane) {
  std::vector<GapRecord> gaps;
  for (std::size_t i = 0; i <= lane.mediums.size(); ++i) {
    const Circle a = i > 0 ? lane.mediums[i - 1] : Circle{};
    const Circle b = i < lane.mediums.size() ? lane.mediums[i]
                                             : Circle{std::max(a.x + a.r, lane.columns_end), 0, 0};
    GapRecord gap{a.x, b.x, half_area(a.r) + half_area(b.r), {}, columns_between(lane, a.x, b.x)};
    const bool is_dense = a.r > 0 && b.r > 0 && gap.columns.empty();
    if (a.r > 0 && !is_dense)
      gap.blocks.push_back(block_of(lane, a.x, std::min(a.x + a.r, b.x - b.r), a.r));
    if (b.r > 0 && !is_dense) gap.blocks.push_back(block_of(lane, b.x - b.r, b.x, b.r));
    if (a.r > 0 && b.r > 0 && !is_dense) {
      const bool is_one_step = b.x - a.x < unit_step(a.r, b.r) + kSamePlace;
      if (is_one_step || b.x - b.r < a.x + a.r - kSamePlace) gap.blocks[0].is_charged = false;
      if (is_one_step) gap.blocks[1].is_charged = false;
    }
    gap.grazes_next = a.r > 0 && b.r > 0 && b.x < a.x + a.r + lane.pad / 2;
    gaps.push_back(gap);
  }
  return gaps;
}

}  // namespace packhunt
