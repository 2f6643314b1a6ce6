#pragma once

#include <variant>
#include <vector>

#include "engine/free/free_space.hpp"
#include "engine/free/indexed_space.hpp"
#include "engine/growing_array.hpp"
#include "engine/paper/dslp_packer.hpp"
#include "engine/paper/square_packer.hpp"

namespace packhunt {

/// The paper's packer with the best bound for the container until its first rejection, and then
/// the lowest free position. So it never fails sooner than the paper's packer does.
class GuardedPacker final : public CopyablePacker<GuardedPacker> {
 public:
  /// Stored cases depend on which positions the scan overlooks, and no index can tell that. So it
  /// serves up to so many circles, which is more than any hunt's or fuzzer's case has.
  static constexpr std::size_t kScannedCircles = 25000;

  explicit GuardedPacker(const Container& container, std::size_t scanned_circles = kScannedCircles);

  std::optional<Point> place(double radius) override;
  void reset() override;
  bool would_place(double radius) const override;
  Hints hints() const override { return paper().hints(); }
  std::size_t closed_lanes() const override { return paper().closed_lanes(); }
  std::vector<Region> regions() const override { return paper().regions(); }

 private:
  Packer& paper();
  const Packer& paper() const;
  bool scans() const { return radii_.size() + scanned_.size() < scanned_circles_; }
  template <class Space>
  void add_lanes(Space& space, std::size_t& added) const;
  FreeSpace& scan() const;
  IndexedSpace& index() const;

  Container container_;
  std::variant<SquarePacker, DslpPacker> paper_;
  bool paper_has_rejected_ = false;
  /// What the paper's packer placed. Running it again gives the centres, for a third of the memory.
  GrowingArray<double> radii_;
  std::size_t scanned_circles_;
  std::vector<Circle> scanned_;  ///< What the scan placed.

  // Each is brought up to date when it is asked.
  mutable FreeSpace scan_;
  mutable std::size_t radii_in_scan_ = 0;
  mutable IndexedSpace index_;
  mutable std::size_t radii_in_index_ = 0;
  mutable std::size_t scanned_in_index_ = 0;
};

}  // namespace packhunt
