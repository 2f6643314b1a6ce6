#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "engine/circle.hpp"
#include "engine/container.hpp"
#include "engine/free/double_pair.hpp"
#include "engine/free/scratch.hpp"

namespace packhunt {

/// A placed circle.
struct Site {
  Circle circle;
  std::uint64_t serial;  ///< So many were placed before it.
  std::uint64_t unseen;  ///< A bit for each band of radii that has yet to look at it.
};

/// A quadtree of sites. It splits as CircleTree does, so both list the circles in one order.
class SiteTree {
 public:
  struct Leaf {
    std::vector<Site> sites{};
    // For the tree's owner: the bands that will come to look at the sites, and the least cost and x
    // of any point of them.
    std::uint64_t expected_by = 0;
    double cost = HUGE_VAL;
    double left = HUGE_VAL;
    std::uint64_t unseen = 0;  ///< For the owner too: that of all its sites together.
  };

  explicit SiteTree(const Container& container);

  std::vector<Leaf>& leaves() { return leaves_; }
  const std::vector<Leaf>& leaves() const { return leaves_; }

  /// Gives the index of the site's leaf. If that was full, its sites are shared with new leaves.
  std::size_t add(const Site& site);
  /// Keeps the storage.
  void clear();

  /// Passes each site that reaches into `disc` to `stop`, until that returns true. They
  /// come in the order of the leaves.
  template <class Stop>
  bool any_within(const Circle& disc, Stop stop) const {
    return any_within(root_, Probe(disc), stop);
  }

  /// The same in another order, which is quicker: from the leaf of the disc's centre outwards.
  template <class Stop>
  bool any_around(const Circle& disc, Stop stop) const {
    // One more cell allows for the rounding of the quadrants' edges.
    const double reach = disc.r + widest_ + 1 / cells_a_unit_;
    const Cell low = cell_of(disc.x - reach, disc.y - reach);
    const Cell high = cell_of(disc.x + reach, disc.y + reach);
    const Cell centre = cell_of(disc.x, disc.y);
    Link link = root_;
    int bit = kCellBits - 1;
    // While one quadrant holds the centres of all that could reach the disc, no box is needed.
    const auto differing = static_cast<int>(std::bit_width((low.x ^ high.x) | (low.y ^ high.y)));
    for (; link >= 0 && bit >= differing; --bit) link = branch_of(link).links[centre.quadrant(bit)];

    const Probe probe(disc);
    std::array<Fork, kCellBits> forks;
    std::size_t count = 0;
    for (; link >= 0 && bit >= 0; --bit) {
      const Branch& branch = branch_of(link);
      forks[count] = {&branch, branch.reached_by(probe) & ~(1U << centre.quadrant(bit))};
      count += forks[count].quadrants != 0 ? 1 : 0;
      link = branch.links[centre.quadrant(bit)];
    }
    while (!any_within(link, probe, stop)) {
      if (count == 0) return false;
      Fork& fork = forks[count - 1];
      link = fork.branch->links[std::countr_zero(fork.quadrants)];
      fork.quadrants &= fork.quadrants - 1;
      count -= fork.quadrants == 0 ? 1 : 0;
    }
    return true;
  }

  /// The newest of a leaf's sites that reach into `disc`, or null.
  const Site* newest_within(std::size_t leaf, const Circle& disc) const {
    const std::vector<Site>& sites = leaves_[leaf].sites;
    for (std::size_t end = sites.size(); end > 0; end -= std::min(end, kMaskBits)) {
      const std::size_t first = end - std::min(end, kMaskBits);
      if (const std::uint64_t reached = reached_by(Probe(disc), &sites[first], end - first))
        return &sites[first + static_cast<std::size_t>(std::bit_width(reached)) - 1];
    }
    return nullptr;
  }

  /// Works out each site's quadrant and each quadrant's box again.
  void recheck_invariants() const;

 private:
  static constexpr std::size_t kQuadrants = 4;
  /// A leaf's sites are tested so many at a time, with one bit of a word for each.
  static constexpr std::size_t kMaskBits = 64;
  /// Few trees are deeper, and a cell is still far wider than any rounding.
  static constexpr int kCellBits = 30;
  /// Past any container, and its square is still finite.
  static constexpr double kFar = 1e100;

  /// The index of a branch, or the complement of a leaf's.
  using Link = std::int32_t;
  static std::size_t leaf_of(Link link) { return ~static_cast<std::uint32_t>(link); }
  using Four = std::array<DoublePair, kQuadrants / 2>;

  /// A query's disc, in both halves.
  struct Probe {
    explicit Probe(const Circle& disc)
        : x(pairwise::both(disc.x)), y(pairwise::both(disc.y)), r(pairwise::both(disc.r)) {}

    DoublePair x;
    DoublePair y;
    DoublePair r;
  };

  /// It has the boxes of its quadrants' whole circles side by side, to test them at once. An empty
  /// box is inside out.
  struct Branch {
    void cover(std::size_t quadrant, const Circle& circle);

    /// A bit for each quadrant.
    [[gnu::always_inline]] unsigned reached_by(const Probe& disc) const {
      const auto bits = [&](std::size_t i) {
        const DoublePair dx = disc.x - pairwise::min(right[i], pairwise::max(left[i], disc.x));
        const DoublePair dy = disc.y - pairwise::min(top[i], pairwise::max(bottom[i], disc.y));
        return pairwise::at_most(dx * dx + dy * dy, disc.r * disc.r);
      };
      return bits(0) | bits(1) << 2;
    }

    Four left{DoublePair{kFar, kFar}, DoublePair{kFar, kFar}};
    Four bottom = left;
    Four right{-left[0], -left[1]};
    Four top = right;
    std::array<Link, kQuadrants> links{};
  };

  /// A branch on the way down, and a bit for each of its other quadrants that is still to be
  /// searched.
  struct Fork {
    const Branch* branch;
    unsigned quadrants;
  };

  /// The column and row of a square that is kCellBits levels down. Their bits spell the way there.
  struct Cell {
    unsigned quadrant(int bit) const { return (x >> bit & 1) + 2 * (y >> bit & 1); }

    std::uint32_t x;
    std::uint32_t y;
  };

  Cell cell_of(double x, double y) const {
    constexpr double kLast = (1 << kCellBits) - 1;
    const DoublePair at =
        pairwise::min(pairwise::max(DoublePair{x, y} * cells_a_unit_, 0), pairwise::both(kLast));
    return {static_cast<std::uint32_t>(at[0]), static_cast<std::uint32_t>(at[1])};
  }

  const Branch& branch_of(Link link) const { return branches_[static_cast<std::size_t>(link)]; }

  /// A bit for each of the sites. Testing them all first spares a branch on each, which could not
  /// be predicted.
  [[gnu::always_inline]] static std::uint64_t reached_by(const Probe& disc, const Site* sites,
                                                         std::size_t count) {
    const auto bits = [&](const Circle& a, const Circle& b) {
      const DoublePair dx = DoublePair{a.x, b.x} - disc.x;
      const DoublePair dy = DoublePair{a.y, b.y} - disc.y;
      const DoublePair reach = DoublePair{a.r, b.r} + disc.r;
      return pairwise::at_most(dx * dx + dy * dy, reach * reach);
    };
    // The last site is tested by itself, in case their number is odd.
    std::uint64_t reached = bits(sites[count - 1].circle, sites[count - 1].circle) & count & 1;
    for (const Site* pair = sites + count / 2 * 2; pair != sites; pair -= 2)
      reached = 4 * reached + bits(pair[-2].circle, pair[-1].circle);
    return reached;
  }

  template <class Stop>
  bool any_within(Link link, const Probe& disc, Stop& stop) const {
    while (link >= 0) {
      const Branch& branch = branch_of(link);
      unsigned reached = branch.reached_by(disc);
      if (reached == 0) return false;
      // `reached & (reached - 1)` drops the lowest bit. The last quadrant needs no recursion.
      for (; (reached & (reached - 1)) != 0; reached &= reached - 1) {
        if (any_within(branch.links[std::countr_zero(reached)], disc, stop)) return true;
      }
      link = branch.links[std::countr_zero(reached)];
    }
    const std::vector<Site>& sites = leaves_[leaf_of(link)].sites;
    for (std::size_t first = 0; first < sites.size(); first += kMaskBits) {
      std::uint64_t reached =
          reached_by(disc, &sites[first], std::min(sites.size() - first, kMaskBits));
      for (; reached != 0; reached &= reached - 1) {
        if (stop(sites[first + static_cast<std::size_t>(std::countr_zero(reached))])) return true;
      }
    }
    return false;
  }

  std::size_t add_leaf();
  Branch split(std::size_t leaf, Point centre);
  /// Appends the subtree's circles. Its square reaches `half` to each side of `centre`.
  void check_subtree(Link link, Point centre, double half, std::vector<Circle>& circles) const;

  double half_side_;
  double cells_a_unit_;
  double widest_ = 0;  ///< The greatest radius of a site.
  Link root_ = ~0;
  std::vector<Branch> branches_;
  std::vector<Leaf> leaves_;
  /// By index, the storage of the leaves that clear() removed.
  Scratch<std::vector<Site>> spare_sites_;
};

}  // namespace packhunt
