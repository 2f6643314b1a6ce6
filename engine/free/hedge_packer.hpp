#pragma once

#include <array>
#include <string_view>
#include <tuple>

#include "engine/free/ending.hpp"
#include "engine/free/scratch.hpp"
#include "engine/packer.hpp"

namespace packhunt {

/// The settings of `hedge`. `packhunt tune` chose the defaults.
struct HedgeOptions {
  double from = 0.55;
  double to = 0.604;
  double taper = 0.134;
  double medium = 0.02;
  double third = 0.56;
  double aim = 0.655;
  double snug = 10;
};

struct HedgeOption {
  std::string_view key;
  double HedgeOptions::*value;
  double least;
  double most;
  std::string_view summary;
};

inline constexpr std::array<HedgeOption, 7> kHedgeOptions{{
    {"from", &HedgeOptions::from, 0, 1, "where the capsule starts, as a share of the diagonal"},
    {"to", &HedgeOptions::to, 0, 1, "where it ends"},
    {"taper", &HedgeOptions::taper, -0.5, 0.5, "how fast it widens"},
    {"medium", &HedgeOptions::medium, 0.001, 1,
     "it looks ahead for radii above this share of the short side"},
    {"third", &HedgeOptions::third, 0.1, 1,
     "the radius of three last circles, as a share of one's"},
    {"aim", &HedgeOptions::aim, 0, 2,
     "it keeps no room for endings that fill more than this share"},
    {"snug", &HedgeOptions::snug, 0, 1000,
     "the weight of a close fit, against distance from the capsule"},
}};

/// Keeps room for the endings that beat other packers: one very wide circle, two of half its area,
/// or three. Small circles go as far as can be from a capsule on the diagonal. Each wider one takes
/// a place that leaves room for the largest endings.
class HedgePacker final : public CopyablePacker<HedgePacker> {
 public:
  /// Throws InputError for an option past its limit.
  explicit HedgePacker(const Container& container, const HedgeOptions& options = {});

  std::optional<Point> place(double radius) override;
  void reset() override;
  bool would_place(double radius) const override;
  Hints hints() const override { return {{options_.medium * container_.short_side()}}; }
  void recheck_invariants() const override;

 private:
  /// Holes are measured in so many steps to the short side, each 0.3% of a failing area or less.
  /// The number is odd, which keeps them off the grid of exact fits.
  static constexpr int kHoleSteps = 1999;
  static constexpr int kLargestHole = kHoleSteps / 2;

  bool looks_ahead(double radius) const {
    return radius > options_.medium * container_.short_side();
  }
  std::optional<Point> look_ahead(double radius);
  void rank_choices(double radius);
  std::optional<Point> first_that_leaves(int hole, double radius);

  Container container_;
  HedgeOptions options_;
  Preference preference_;
  mutable IndexedSpace space_;
  std::array<Ending, 3> endings_;  ///< Of one, two and three circles.
  double area_ = 0;
  int hole_;                    ///< The radius of the wide ending that has room, in steps.
  std::vector<Point> choices_;  ///< For the circle in hand, best first.
  Scratch<std::tuple<double, double, double>> ranked_;  ///< Their costs, x and y.
};

}  // namespace packhunt
