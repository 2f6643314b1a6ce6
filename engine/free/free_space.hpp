#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "engine/free/anchors.hpp"
#include "engine/free/circle_tree.hpp"
#include "engine/free/contacts.hpp"

namespace packhunt {

/// Which free position is best: the lowest, or the farthest from a focus. Either cost is concave,
/// so its least value is at a contact, and it changes no faster than the position does.
struct Preference {
  std::optional<Point> focus;

  double cost(Point p) const {
    if (!focus) return p.y;
    return -std::sqrt((p.x - focus->x) * (p.x - focus->x) + (p.y - focus->y) * (p.y - focus->y));
  }

  /// The unit direction in which the cost falls fastest.
  Point downhill(Point p) const {
    if (!focus || p == *focus) return {0, -1};
    return {(focus->x - p.x) / cost(p), (focus->y - p.y) / cost(p)};
  }
};

/// All the room left in a container, holes included. Queries update caches, so even const ones
/// need one thread at a time.
class FreeSpace {
 public:
  FreeSpace(const Container& container, const Preference& preference);

  /// The free position of least cost, and the leftmost of those that tie up to rounding.
  std::optional<Point> best(double r) const;
  bool has_room(double r) const;

  void add(const Circle& circle);
  void clear();

 private:
  template <class Wanted, class Take>
  void search(double r, const double& ceiling, Wanted wanted, Take take) const;
  enum class Scan { Buried, Open, Taken };
  template <class Wanted, class Take>
  Scan scan(Anchor& anchor, double r, Wanted wanted, Take take) const;
  bool is_outbid(const Anchor& anchor, double r, double ceiling) const;
  bool gather_around(Anchor& anchor, double r, double ceiling) const;
  void gather(const Circle& anchor, double r) const;
  bool can_touch(const Circle& anchor, double r) const;
  void tighten(Anchor& anchor, double too_big) const;

  Container container_;
  Preference preference_;
  Contacts contacts_;
  CircleTree tree_;
  std::size_t count_ = 0;
  mutable Anchors anchors_;
  mutable std::vector<Circle> near_;
  mutable std::size_t blocker_ = 0;
};

}  // namespace packhunt
