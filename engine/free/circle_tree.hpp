#pragma once

#include <cstddef>
#include <vector>

#include "engine/circle.hpp"
#include "engine/container.hpp"

namespace packhunt {

/// A quadtree of circles by centre. Each node bounds its whole circles, so sizes may mix freely.
class CircleTree {
 public:
  explicit CircleTree(const Container& container);

  void add(const Circle& circle);
  /// Replaces `out` with the circles that reach into `disc`.
  void gather(const Circle& disc, std::vector<Circle>& out) const;
  void clear();

 private:
  struct Node {
    Node(Point cell_centre, double cell_half);
    void cover(const Circle& circle);
    std::size_t child_for(const Circle& circle) const;

    Point centre;
    double half;
    Point low;
    Point high;
    std::size_t children = 0;  ///< The first of four, or zero in a leaf.
    std::vector<Circle> circles;
  };

  void split(std::size_t index);
  void gather(const Node& node, const Circle& disc, std::vector<Circle>& out) const;

  std::vector<Node> nodes_;
};

}  // namespace packhunt
