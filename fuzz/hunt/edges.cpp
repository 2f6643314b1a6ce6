#include "fuzz/hunt/edges.hpp"

#include <cmath>

namespace packhunt {
namespace {

constexpr double kScanStep = 0.87;
constexpr double kScanDepth = 1e-5;
constexpr std::size_t kMaxEdges = 24;

struct Probe {
  double radius;
  std::optional<Point> second;
};

/// In radii. A smooth packer moves a circle by a few times the change in radius.
double jump(const Probe& a, const Probe& b) {
  if (!a.second || !b.second) return a.second.has_value() == b.second.has_value() ? 0 : HUGE_VAL;
  return (std::abs(a.second->x - b.second->x) + std::abs(a.second->y - b.second->y)) / a.radius;
}

}  // namespace

std::vector<double> find_edges(Packer& packer, const RadiusSpace& space, Sequence& asked) {
  const auto probe = [&](double radius) {
    asked = {{radius, 2}};
    packer.reset();
    return Probe{radius, packer.place(radius) ? packer.place(radius) : std::nullopt};
  };
  std::vector<double> edges;
  const double floor = std::max(space.min, space.max * kScanDepth);
  for (Probe above = probe(space.max); above.radius > floor && edges.size() < kMaxEdges;) {
    const Probe below = probe(std::max(above.radius * kScanStep, floor));
    Probe low = below;
    Probe high = above;
    while (jump(low, high) > 0.05) {
      if (step_ulps(low.radius, 1) >= high.radius) {
        // Where the second circle merely stops fitting, no class ends.
        if (low.second && high.second) edges.push_back(low.radius);
        break;
      }
      const Probe middle = probe(low.radius + (high.radius - low.radius) / 2);
      (jump(low, middle) > jump(middle, high) ? high : low) = middle;
    }
    above = below;
  }
  return edges;
}

}  // namespace packhunt
