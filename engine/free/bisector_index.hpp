#pragma once

#include "engine/free/band.hpp"
#include "engine/free/scratch.hpp"

namespace packhunt {

/// The placed circles, and for each octave of radii that is asked for, the bisectors of those that
/// it has seen. A band sees sites only on request, cheapest first, so it holds little more than the
/// front at which its radii are being placed.
class BisectorIndex {
 public:
  /// A caller that lets bands keep to the floor must call leave_floor() when it needs more of one.
  BisectorIndex(const Container& container, const Preference& preference,
                bool may_keep_to_floor = false);

  const SiteTree& tree() const { return tree_; }
  std::uint64_t size() const { return count_; }
  const std::vector<Band>& bands() const { return bands_; }
  /// In the order placed.
  std::vector<Circle> circles() const;

  /// It stays valid, and its visits complete, until another band is asked for.
  Band& band_of(double r, bool seeks_best);
  /// Makes the band's next visit. True if that gave any bisectors.
  bool see_next_leaf(Band& band);
  /// The floor has no room for `r`. Its band, which kept to the floor, starts anew as one that does
  /// not.
  void leave_floor(Band& band, double r);

  void add(const Circle& circle);
  /// Keeps the storage.
  void clear();

  /// Checks the tree and the queues, and that each band will come to every new site in time.
  void recheck_invariants() const;

 private:
  static constexpr int kNoBit = kOctaves - 1;

  void announce(std::size_t index);
  void plan_visits(Band& band);
  bool has_moved_on(int bit) const;
  void forget_seen(std::uint64_t bits);
  void drop_bands();
  Band& band_with(int bit) { return bands_[band_at_[static_cast<std::size_t>(bit)] - 1]; }
  void add_band(int bit, double r);
  void see(Band& band, Site& site, std::uint32_t leaf);
  void check_visits(const Band& band) const;

  Preference preference_;
  Bisectors geometry_;
  SiteTree tree_;
  BisectorFinder finder_;
  bool may_keep_to_floor_;
  double floor_is_full_from_ = HUGE_VAL;  ///< No radius so great has room there.
  std::uint64_t count_ = 0;
  /// The leaves that have gained a site. A band reads them only when it is asked for, and by then
  /// other bands have often found that it need not come.
  std::vector<std::uint32_t> changes_;
  std::vector<Band> bands_;
  Scratch<Band> spare_bands_;  ///< By index, the storage of the bands that were dropped.
  std::array<std::uint8_t, 64> band_at_{};  ///< For each bit, one more than its index, or zero.
  std::uint64_t bits_ever_ = 0;             ///< Of the bands so far, dropped or not.
  int last_bit_ = kNoBit;                   ///< Of the band that was last asked for.
  std::uint64_t run_start_ = 0;  ///< No other has been, since there were so many circles.
};

}  // namespace packhunt
