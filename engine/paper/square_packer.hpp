#pragma once

#include "engine/lanes/dslp_lane.hpp"
#include "engine/lanes/large_lane.hpp"
#include "engine/packer.hpp"
#include "engine/paper/square_plan.hpp"

namespace packhunt {

/// The packer of Theorems 2 and 3 (Section 3): large circles by TLP in L0, and all others in the
/// first of the DSLP lanes L1 to L4 that takes them. In a rectangle it fills the square at the
/// origin.
class SquarePacker final : public CopyablePacker<SquarePacker> {
 public:
  explicit SquarePacker(const Container& container, const SquareOptions& options = {});
  /// The same rules on other lanes. The plan must be one for this container.
  SquarePacker(const SquarePlan& plan, const Container& container);

  std::optional<Point> place(double radius) override;
  void reset() override;
  bool would_place(double radius) const override;
  Hints hints() const override { return {classes_.edges(), min_radius_, closable_lanes_}; }
  std::size_t closed_lanes() const override { return first_open_; }
  std::vector<Refusal> explain(double radius) const override;
  std::vector<Region> regions() const override;
  void recheck_invariants() const override;

 private:
  void check_radius(double radius) const;
  /// Gives back the centre of the circle that starts the run.
  std::optional<Point> start_run(double radius, Point centre);
  std::optional<Point> place_slowly(double radius);
  Attempt try_large(const Spot& spot) const;

  EqualRun run_;
  double last_radius_ = 0;
  double min_radius_;
  Classes classes_;
  std::vector<DslpLane> lanes_;
  std::size_t closable_lanes_;
  std::size_t first_open_ = 0;  ///< Tiny circles go here: one that fails closes the lane.
  Frame large_frame_;
  LargeLane large_lane_;
  Container container_;
};

}  // namespace packhunt
