#include "engine/free/site_tree.hpp"

#include <algorithm>
#include <utility>

#include "engine/append.hpp"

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
  const std::size_t pair = quadrant / 2;
  const std::size_t half = quadrant % 2;
  left[pair][half] = std::min(+left[pair][half], c.x - c.r);
  bottom[pair][half] = std::min(+bottom[pair][half], c.y - c.r);
  right[pair][half] = std::max(+right[pair][half], c.x + c.r);
  top[pair][half] = std::max(+top[pair][half], c.y + c.r);
}

SiteTree::SiteTree(const Container& container)
    : half_side_(container.long_side() / 2),
      cells_a_unit_((1 << kCellBits) / container.long_side()),
      leaves_(1) {}

std::size_t SiteTree::add(const Site& site) {
  Point centre{half_side_, half_side_};
  double half = half_side_;
  widest_ = std::max(widest_, site.circle.r);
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
    append(branches_, split(leaf, centre));
  }
  return leaf;
}

std::size_t SiteTree::add_leaf() {
  const std::size_t index = leaves_.size();
  while (spare_sites_.size() <= index) append(spare_sites_, {});
  if (leaves_.size() == leaves_.capacity()) make_room(leaves_);
  leaves_.push_back({std::move(spare_sites_[index])});
  return index;
}

SiteTree::Branch SiteTree::split(std::size_t leaf, Point centre) {
  Branch branch;
  std::array<std::size_t, kQuadrants> counts{};
  for (const Site& site : leaves_[leaf].sites) {
    const std::size_t quadrant = quadrant_of(site.circle, centre);
    branch.cover(quadrant, site.circle);
    ++counts[quadrant];
  }
  // The fullest quadrant keeps the leaf, and so its storage.
  const auto fullest =
      static_cast<std::size_t>(std::max_element(counts.begin(), counts.end()) - counts.begin());
  for (std::size_t quadrant = 0; quadrant < kQuadrants; ++quadrant) {
    const std::size_t index = quadrant == fullest ? leaf : add_leaf();
    branch.links[quadrant] = ~static_cast<Link>(index);
    leaves_[index].sites.reserve(counts[quadrant]);
  }
  std::vector<Site> sites = std::move(leaves_[leaf].sites);
  std::size_t kept = 0;
  for (const Site& site : sites) {
    const std::size_t index = leaf_of(branch.links[quadrant_of(site.circle, centre)]);
    (index == leaf ? sites[kept++] : leaves_[index].sites.emplace_back()) = site;
  }
  sites.resize(kept);
  leaves_[leaf] = {std::move(sites)};
  return branch;
}

void SiteTree::clear() {
  root_ = ~0;
  widest_ = 0;
  branches_.clear();
  for (Leaf& leaf : leaves_) leaf.sites.clear();
  for (std::size_t i = 1; i < spare_sites_.size() && i < leaves_.size(); ++i)
    spare_sites_[i] = std::move(leaves_[i].sites);
  leaves_.resize(1);
  leaves_[0] = {std::move(leaves_[0].sites)};
}

}  // namespace packhunt
