#pragma once

#include <cassert>

#include "engine/free/bisector_finder.hpp"
#include "engine/free/bisector_queue.hpp"

namespace packhunt {

/// A radius lies in octave n if its binary exponent is n less than the short side's. So greater
/// radii have lower octaves, and the least radius has octave 40 at most.
///
/// An octave can have two bands, and each band has one bit in Site::unseen and Leaf::expected_by:
///
///     bit n              for n up to 40   the band that seeks the best position
///     bit 41                              no band, so a search down the octaves stops here
///     bit kOctaves + n   for n up to 21   the band that keeps every bisector
///
/// The word ends there, which is why IndexedSpace::contacts() has a least radius of its own.
inline constexpr int kOctaves = 42;
static_assert(Container::kMinRadius * (std::uint64_t{1} << (kOctaves - 2)) > 1,
              "each octave down to the least radius needs a bit, and one bit must stay unused");

/// The bits of the bands, of both kinds, for this octave and all greater radii. A site that no
/// circle of this octave can touch is of no use to any of them.
inline std::uint64_t bands_from(int octave) {
  assert(octave >= 0 && octave < kOctaves);
  // Bits 0 to `octave`. The shift drops the octaves that have no band of the second kind.
  const std::uint64_t bits = (std::uint64_t{2} << octave) - 1;
  return bits | bits << kOctaves;
}

/// What is known of the free positions for one octave of radii.
struct Band {
  /// A leaf of the tree with sites that the band has not seen.
  struct Visit {
    double key;  ///< Its least cost, or on the floor its least x.
    std::uint32_t leaf;
    bool is_above_floor;

    /// Reversed, so that a heap gives the floor's leaves first, and then the least key.
    friend bool operator<(const Visit& a, const Visit& b) {
      return std::tie(b.is_above_floor, b.key, b.leaf) < std::tie(a.is_above_floor, a.key, a.leaf);
    }
  };

  int octave() const { return std::countr_zero(bit) % kOctaves; }

  /// Whether a circle on the floor may touch one of the leaf's sites.
  bool is_on_floor(const SiteTree::Leaf& leaf) const {
    // In radii: a circle that ties with one on the floor reaches a little above its diameter.
    constexpr double kFloorReach = 2.25;
    return floor && leaf.cost <= kFloorReach * high;
  }

  /// Whether it must see the leaf's sites, once its search gets so far.
  bool needs(const SiteTree::Leaf& leaf) const { return !keeps_to_floor || is_on_floor(leaf); }

  /// The height of a circle's lowest point up to which a band that keeps to the floor still offers
  /// it. That is over two slacks, even at the least radius, and within the reach of is_on_floor().
  double floor_horizon() const { return low / 4; }

  double low;
  double high;
  std::uint64_t bit;  ///< A mask with its one bit set: see kOctaves.
  /// Whether it keeps only the bisectors that may hold a best position.
  bool seeks_best;
  BisectorQueue open;
  /// For the lowest position. All those on the floor tie, so their bisectors go by x.
  std::optional<BisectorQueue> floor;
  std::vector<Visit> visits{};              ///< A heap.
  std::array<Circle, 4> corner_blockers{};  ///< What last stood in each corner.
  /// It has planned its visits for so many of the index's changed leaves. Without a number, any
  /// leaf may be due.
  std::optional<std::size_t> changes_read{};
  /// Its radii have always found room on the floor, so it keeps nothing above floor_horizon().
  bool keeps_to_floor = false;
};

}  // namespace packhunt
