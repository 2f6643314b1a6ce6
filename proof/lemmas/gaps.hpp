#pragma once

#include <vector>

#include "proof/lemmas/lane_record.hpp"

namespace packhunt {

/// The stretch between a medium circle's centre and one of its ends, if it is not in a dense block.
struct BlockRecord {
  double begin;
  double end;
  double radius;
  std::vector<const LaneRecord::Column*> columns{};
  bool is_free = false;
  bool is_closed = false;
  bool is_charged = false;  ///< Its gap may lack β for it, and does not count its credits.
};

/// The stretch from one medium centre to the next. The first and the last reach to the lane's start
/// and to its front.
struct GapRecord {
  double begin;
  double end;
  double half_circles;  ///< Their area.
  std::vector<BlockRecord> blocks{};
  std::vector<const LaneRecord::Column*> columns{};  ///< Its blocks' too.
  bool grazes_next = false;  ///< Its first circle comes within half a pad of the next gap.
};

/// They point into `lane`.
std::vector<GapRecord> gaps_of(const LaneRecord& lane);

}  // namespace packhunt
