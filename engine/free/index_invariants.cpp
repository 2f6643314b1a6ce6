// The checks of the index, from its tree of sites up to the packers that use it.

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

#include "engine/free/hedge_packer.hpp"
#include "engine/free/indexed_space.hpp"
#include "engine/invariants.hpp"

namespace packhunt {
namespace {

/// The first search of a band makes it see its sites. A few more then cost little.
constexpr std::size_t kProbesOfABand = 6;

/// A radius of the band. Multiples of the golden ratio spread evenly, so successive probes, and
/// successive checks, try all parts of it.
double probe_of(const Band& band, std::size_t number, const Container& container) {
  const double share = std::fmod(static_cast<double>(number) * std::numbers::phi, 1.0);
  return std::max(band.low + share * (band.high - band.low), container.min_radius());
}

std::vector<Point> as_a_set(std::vector<Point> points) {
  std::sort(points.begin(), points.end(),
            [](Point a, Point b) { return std::tie(a.x, a.y) < std::tie(b.x, b.y); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

}  // namespace

void SiteTree::recheck_invariants() const {
  std::vector<Circle> circles;
  check_subtree(root_, {half_side_, half_side_}, half_side_, circles);
  std::size_t sites = 0;
  for (const Leaf& leaf : leaves_) sites += leaf.sites.size();
  check_that(circles.size() == sites, "a search from the root can reach every site");
  double widest = 0;
  for (const Circle& circle : circles) widest = std::max(widest, circle.r);
  check_that(widest_ == widest, "the tree knows its greatest radius");
}

void SiteTree::check_subtree(Link link, Point centre, double half,
                             std::vector<Circle>& circles) const {
  if (link < 0) {
    for (const Site& site : leaves_.at(leaf_of(link)).sites) circles.push_back(site.circle);
    return;
  }
  const Branch& branch = branches_.at(static_cast<std::size_t>(link));
  Branch rebuilt;
  half /= 2;
  for (std::size_t quadrant = 0; quadrant < kQuadrants; ++quadrant) {
    const bool is_right = quadrant % 2 == 1;
    const bool is_upper = quadrant >= 2;
    const Point inner{centre.x + (is_right ? half : -half), centre.y + (is_upper ? half : -half)};
    const std::size_t first = circles.size();
    check_subtree(branch.links[quadrant], inner, half, circles);
    for (std::size_t i = first; i < circles.size(); ++i) {
      check_that((circles[i].x > centre.x) == is_right && (circles[i].y > centre.y) == is_upper,
                 "a site lies in the quadrant that holds its centre");
      rebuilt.cover(quadrant, circles[i]);
    }
  }
  const auto are_equal = [](const Four& a, const Four& b) {
    return a[0][0] == b[0][0] && a[0][1] == b[0][1] && a[1][0] == b[1][0] && a[1][1] == b[1][1];
  };
  check_that(are_equal(branch.left, rebuilt.left) && are_equal(branch.bottom, rebuilt.bottom) &&
                 are_equal(branch.right, rebuilt.right) && are_equal(branch.top, rebuilt.top),
             "a quadrant's box is the least one around its circles");
}

std::vector<Circle> BisectorIndex::circles() const {
  std::vector<Circle> circles(count_);
  for (const SiteTree::Leaf& leaf : tree_.leaves()) {
    for (const Site& site : leaf.sites) circles.at(site.serial) = site.circle;
  }
  return circles;
}

void BisectorIndex::recheck_invariants() const {
  tree_.recheck_invariants();
  std::vector<int> sites_with_serial(count_);
  for (const SiteTree::Leaf& leaf : tree_.leaves()) {
    double cost = HUGE_VAL;
    double left = HUGE_VAL;
    std::uint64_t unseen = 0;
    for (const Site& site : leaf.sites) {
      check_that(site.serial < count_, "every site was counted");
      ++sites_with_serial[site.serial];
      unseen |= site.unseen;
      cost = std::min(cost, preference_.least_cost(site.circle));
      left = std::min(left, preference_.focus ? 0 : site.circle.x - site.circle.r);
    }
    check_that(leaf.cost == cost && leaf.left == left,
               "a leaf has the least cost and x of its sites");
    check_that(leaf.unseen == unseen, "a leaf knows which bands have yet to see its sites");
  }
  for (const int sites : sites_with_serial) check_that(sites == 1, "each circle is one site");

  check_that(
      std::ssize(band_at_) - std::count(band_at_.begin(), band_at_.end(), 0) == std::ssize(bands_),
      "a band that was dropped cannot be found");
  for (std::size_t i = 0; i < bands_.size(); ++i) {
    const Band& band = bands_[i];
    check_that(band_at_.at(static_cast<std::size_t>(std::countr_zero(band.bit))) == i + 1,
               "a band is found by its bit");
    check_visits(band);
    band.open.recheck_invariants();
    if (band.floor) band.floor->recheck_invariants();
  }
}

void BisectorIndex::check_visits(const Band& band) const {
  check_that(std::is_heap(band.visits.begin(), band.visits.end()), "the next visit is on top");
  const std::vector<SiteTree::Leaf>& leaves = tree_.leaves();
  // A leaf whose key has changed keeps its older visits too, which do no harm.
  std::vector<bool> is_due(leaves.size());
  for (const Band::Visit& visit : band.visits) {
    check_that(visit.leaf < leaves.size(), "a visit is to a leaf that exists");
    const SiteTree::Leaf& leaf = leaves[visit.leaf];
    if (visit.is_above_floor != band.is_on_floor(leaf) &&
        visit.key == (visit.is_above_floor ? leaf.cost : leaf.left)) {
      is_due[visit.leaf] = true;
    }
  }
  check_that(band.changes_read == changes_.size() || std::countr_zero(band.bit) != last_bit_,
             "the band in use has read every change");
  std::vector<bool> is_unread(leaves.size(), !band.changes_read);
  for (std::size_t i = band.changes_read.value_or(0); i < changes_.size(); ++i)
    is_unread.at(changes_[i]) = true;
  for (std::size_t i = 0; i < leaves.size(); ++i) {
    const bool is_expected = (leaves[i].expected_by & band.bit) != 0;
    check_that(!is_expected || is_due[i], "a leaf that expects a band has a visit at its own key");
    for (const Site& site : leaves[i].sites) {
      check_that(
          is_expected || is_unread[i] || !band.needs(leaves[i]) || (site.unseen & band.bit) == 0,
          "a band will come to every site that it has not seen");
    }
  }
}

void IndexedSpace::recheck_invariants() const {
  index_.recheck_invariants();
  const std::vector<Circle> placed = circles();
  for (const Band& band : index_.bands()) {
    for (const Circle& blocker : band.corner_blockers) {
      const auto is_blocker = [&](const Site& site) { return site.circle == blocker; };
      check_that(blocker.r == 0 || index_.tree().any_within({blocker.x, blocker.y, 0}, is_blocker),
                 "only a placed circle blocks a corner");
    }
  }
  check_against_new_index(placed);
}

// Which bisectors a band holds depends on what it was asked, so the two indexes are compared by
// their answers. Those go wrong if a cut took a free position, or a site was shut out too soon.
void IndexedSpace::check_against_new_index(const std::vector<Circle>& placed) const {
  if (placed.empty()) return;
  const Container& container = geometry_.container();
  IndexedSpace kept = *this;  // Queries change an index, and a check must not.
  IndexedSpace rebuilt(container, preference_);
  for (const Circle& circle : placed) rebuilt.add(circle);

  const auto check_best = [&](double r) {
    check_that(kept.best(r) == rebuilt.best(r), "the best position is that of a new index");
  };
  if (r_ > 0) check_best(r_);

  std::uint64_t seen = 0;
  for (const SiteTree::Leaf& leaf : index_.tree().leaves()) {
    for (const Site& site : leaf.sites) seen |= ~site.unseen;
  }
  for (const Band& band : index_.bands()) {
    if ((seen & band.bit) == 0) continue;
    if (band.seeks_best) {
      for (std::size_t i = 0; i < kProbesOfABand; ++i)
        check_best(probe_of(band, kProbesOfABand * placed.size() + i, container));
    } else {
      const double r = probe_of(band, placed.size(), container);
      check_that(as_a_set(kept.contacts(r)) == as_a_set(rebuilt.contacts(r)),
                 "the free contacts are those of a new index");
    }
  }
}

void HedgePacker::recheck_invariants() const {
  space_.recheck_invariants();
  double area = 0;
  bool has_looked_ahead = false;
  for (const Circle& circle : space_.circles()) {
    area += circle_area(circle.r);
    has_looked_ahead = has_looked_ahead || looks_ahead(circle.r);
  }
  check_that(area_ == area, "the area is that of the placed circles");
  check_that(has_looked_ahead ? hole_ >= 0 && hole_ <= kLargestHole : hole_ == kLargestHole,
             "the hole starts whole, and only wide circles take from it");
}

}  // namespace packhunt
