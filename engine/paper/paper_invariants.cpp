// The checks of the packers that are made of lanes.

#include <algorithm>

#include "engine/invariants.hpp"
#include "engine/paper/dslp_packer.hpp"
#include "engine/paper/single_lane_packer.hpp"
#include "engine/paper/square_packer.hpp"

namespace packhunt {

void SingleLanePacker::recheck_invariants() const { lane_.recheck_invariants(); }

void DslpPacker::recheck_invariants() const {
  classes_.recheck_invariants();
  lane_.recheck_invariants();
}

// Tracks cache nothing.
void LargeLane::recheck_invariants() const {
  if (tracks_.empty()) in_turn_.recheck_invariants(placed_);
}

void SquarePacker::recheck_invariants() const {
  classes_.recheck_invariants();
  large_lane_.recheck_invariants();
  const Circle large = large_lane_.circles().empty() ? Circle{} : large_lane_.circles().back();
  for (const DslpLane& lane : lanes_) {
    lane.recheck_invariants();
    if (large.r > 0) {
      lane.check_newest_large(large_frame_.to_container(large));
    } else {
      lane.check_has_no_large();
    }
  }

  const auto is_closed = [](const DslpLane& lane) { return lane.is_closed(); };
  check_that(std::is_partitioned(lanes_.begin(), lanes_.end(), is_closed), "lanes close in order");
  const auto closed = std::count_if(lanes_.begin(), lanes_.end(), is_closed);
  check_that(first_open_ == std::min(static_cast<std::size_t>(closed), lanes_.size() - 1),
             "tiny circles go to the first open lane, or to the last lane if none is open");
  if (const auto radius = run_.radius()) lanes_[first_open_].check_run(run_, classes_.of(*radius));
}

}  // namespace packhunt
