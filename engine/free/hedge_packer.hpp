#pragma once

#include "engine/free/indexed_space.hpp"
#include "engine/packer.hpp"

namespace packhunt {

/// The settings of `hedge`. `packhunt tune` chose the defaults.
struct HedgeOptions {
  // The ends of the capsule, as shares of the rising diagonal, and how fast it widens between them.
  double from = 0.42;
  double to = 0.58;
  double taper = 0.1;
  // Radii, as shares of the short side.
  double wide = 0.12;    ///< Once so wide a circle has come, the packer looks ahead,
  double medium = 0.02;  ///< for circles from this radius,
  double give = 0.002;   ///< and gives up at most this much of the hole to keep off the capsule.
};

/// Keeps room for both endings that beat other packers: one very wide circle, and two in opposite
/// corners. Circles go as far as can be from a capsule on the diagonal. After a wide one that shape
/// no longer fits the room, and each circle of some size leaves the largest hole that it can.
class HedgePacker final : public CopyablePacker<HedgePacker> {
 public:
  /// Throws InputError for an option past its limit.
  explicit HedgePacker(const Container& container, const HedgeOptions& options = {});

  std::optional<Point> place(double radius) override;
  void reset() override;
  bool would_place(double radius) const override;
  Hints hints() const override;

 private:
  std::optional<Point> leave_largest_hole(double radius);
  std::optional<Point> best_that_leaves(int hole, double radius);

  Container container_;
  HedgeOptions options_;
  Preference preference_;
  mutable IndexedSpace space_;
  bool looks_ahead_ = false;
  int hole_;                    ///< In steps. No larger one is left.
  std::vector<Point> choices_;  ///< For the circle in hand, best first.
};

}  // namespace packhunt
