#pragma once

#include <vector>

#include "fuzz/judge/trial.hpp"

namespace packhunt {

/// The parts of the container that a packer fills one after another, found from its behaviour. They
/// stand in for the lanes of a packer that gives no hints: once a small circle lands in a later
/// zone, the earlier ones are closed.
class Zones {
 public:
  Zones() = default;
  /// From the places of a run of equal circles. There are none unless they fall in a few boxes.
  Zones(const std::vector<Circle>& run, const Container& container);

  /// The run to play: small enough to close lanes, and short enough to afford.
  static Run survey_run(const Container& container, const RadiusSpace& space);

  /// Finds the widest class whose circles close a zone for the survey's too. `edges` descend.
  void find_closing_class(Packer& packer, const std::vector<double>& edges, Sequence& asked);

  std::size_t closable() const { return boxes_.empty() ? 0 : boxes_.size() - 1; }
  /// How many zones this placement shows to be closed.
  std::size_t closed_by(Point centre, double radius) const;

 private:
  struct Box {
    Point low;
    Point high;

    static Box of(const Circle& c) { return {{c.x - c.r, c.y - c.r}, {c.x + c.r, c.y + c.r}}; }
    Box join(const Box& other) const;
    double area() const { return (high.x - low.x) * (high.y - low.y); }
    bool holds(Point p) const { return p.x > low.x && p.x < high.x && p.y > low.y && p.y < high.y; }
  };

  std::vector<Box> boxes_;
  double radius_ = 0;
};

}  // namespace packhunt
