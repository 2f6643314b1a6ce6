#include "engine/free/site_tree.hpp"

#include <algorithm>
#include <utility>

namespace packhunt {
namespace {

/// As in CircleTree. Ties between equal positions follow the order of the leaves.
constexpr std::size_t kLeafSites = 24;
/// A leaf's storage grows by so many at a time. Doubling would waste a third of all the memory.
constexpr std::size_t kLeafGrowth = 5;

std::size_t quadrant_of(const Circle& circle, Point centre) {
  return (circle.x > centre.x ? 1 : 0) + (circle.y > centre.y ? 2 : 0);
}

void add_to_leaf(std::vector<Site>& sites, const Site& site) {
  if (sites.size() == sites.capacity()) sites.reserve(sites.size() + kLeafGrowth);
  sites.push_back(site);
}

}  // namespace

void SiteTree::Branch::cover(std::size_t quadrant, const Circle& c) {
  left[quadrant] = std::min(left[quadrant], c.x - c.r);
  bottom[quadrant] = std::min(bottom[quadrant], c.y - c.r);
  right[quadrant] = std::max(right[quadrant], c.x + c.r);
  top[quadrant] = std::max(top[quadrant], c.y + c.r);
}

SiteTree::SiteTree(const Container& container)
    : half_side_(container.long_side() / 2), leaves_(1) {}

std::size_t SiteTree::add(const Site& site) {
  Point centre{half_side_, half_side_};
  double half = half_side_;
  Link* link = &root_;
  while (*link >= 0) {
    Branch& branch = branches_[static_cast<std::size_t>(*link)];
    const std::size_t quadrant = quadrant_of(site.circle, centre);
    branch.cover(quadrant, site.circle);
    half /= 2;
    centre = {centre.x + (quadrant % 2 == 1 ? half : -half),
              centre.y + (quadrant >= 2 ? half : -half)};
    link = &branch.links[quadrant];
  }
  const auto leaf = leaf_of(*link);
  add_to_leaf(leaves_[leaf].sites, site);
  if (leaves_[leaf].sites.size() > kLeafSites) {
    *link = static_cast<Link>(branches_.size());
    branches_.push_back(split(leaf, centre));
  }
  return leaf;
}

SiteTree::Branch SiteTree::split(std::size_t leaf, Point centre) {
  Branch branch;
  for (std::size_t quadrant = 0; quadrant < kQuadrants; ++quadrant) {
    branch.links[quadrant] = ~static_cast<Link>(quadrant == 0 ? leaf : leaves_.size());
    if (quadrant > 0) leaves_.emplace_back();
  }
  const Leaf full = std::exchange(leaves_[leaf], {});
  for (const Site& site : full.sites) {
    const std::size_t quadrant = quadrant_of(site.circle, centre);
    branch.cover(quadrant, site.circle);
    add_to_leaf(leaves_[leaf_of(branch.links[quadrant])].sites, site);
  }
  return branch;
}

void SiteTree::clear() {
  root_ = ~0;
  branches_.clear();
  leaves_.resize(1);
  leaves_[0] = {std::move(leaves_[0].sites)};
  leaves_[0].sites.clear();
}

}  // namespace packhunt
