#pragma once

#include <set>

#include "engine/lanes/classes.hpp"
#include "fuzz/judge/trial.hpp"
#include "proof/lemmas/gaps.hpp"
#include "proof/prover/estimate.hpp"

// What the paper's Lemmas 4 and 5 speak of, in a lane of width 1. Both leave out small circles.

namespace packhunt {

inline LaneRecord record_main_lane(const Subject& subject, Sequence sequence) {
  const Classes classes(1, subject.container.min_radius());
  std::erase_if(sequence, [&](const Run& run) { return classes.of(run.radius) == kSmall; });
  LaneRecord lane{.length = subject.container.width()};
  for (const Circle& circle : judge(subject, sequence).circles)
    lane.add(circle, classes.of(circle.r), classes.lane_width(classes.of(circle.r)));
  return lane;
}

inline double occupied(const BlockRecord& block) {
  double area = half_area(block.radius);
  for (const LaneRecord::Column* column : block.columns) area += column->area;
  return area;
}

inline bool is_finished(const BlockRecord& block) {
  return block.is_closed &&
         std::all_of(block.columns.begin(), block.columns.end(),
                     [](const auto* column) { return column->closed_by.has_value(); });
}

/// Lemma 4: the least density of a closed sparse block whose vertical lanes are all closed.
inline double least_mixed_density(const LaneRecord& lane) {
  double least = HUGE_VAL;
  for (const GapRecord& gap : gaps_of(lane)) {
    if (gap.blocks.size() == 2 &&
        gap.end - gap.begin < gap.blocks[0].radius + gap.blocks[1].radius) {
      // The two half circles overlap along the lane, so their blocks count as one.
      if (is_finished(gap.blocks[0]) && is_finished(gap.blocks[1]))
        least = std::min(
            least, (occupied(gap.blocks[0]) + occupied(gap.blocks[1])) / (gap.end - gap.begin));
      continue;
    }
    for (const BlockRecord& block : gap.blocks) {
      if (is_finished(block)) least = std::min(least, occupied(block) / block.radius);
    }
  }
  return least;
}

/// Lemma 5: what the open vertical lanes, and the blocks that hold one, lack of this density.
inline double open_lane_deficit(const LaneRecord& lane, double density) {
  double deficit = 0;
  std::set<const LaneRecord::Column*> in_blocks;
  for (const GapRecord& gap : gaps_of(lane)) {
    for (const BlockRecord& block : gap.blocks) {
      in_blocks.insert(block.columns.begin(), block.columns.end());
      if (!block.is_free && !is_finished(block))
        deficit += std::max(density * (block.end - block.begin) - occupied(block), 0.0);
    }
  }
  for (const LaneRecord::Column& column : lane.columns) {
    if (!column.closed_by && !in_blocks.contains(&column))
      deficit += std::max(density * column.width - column.area, 0.0);
  }
  return deficit;
}

}  // namespace packhunt
