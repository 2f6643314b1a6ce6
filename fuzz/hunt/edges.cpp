#include "fuzz/hunt/edges.hpp"

#include <cmath>

#include "fuzz/system/stopwatch.hpp"

namespace packhunt {
namespace {

/// Classes that are closer than this are not all found.
constexpr double kScanStep = 0.93;
/// In radii. One step of the scan moves a circle by more, but bisection soon does not.
constexpr double kLeastJump = 0.02;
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

/// `share` is the second circle's size, as a share of the first's.
std::vector<double> scan_edges(Packer& packer, const RadiusSpace& space, double share,
                               Sequence& asked, const std::function<bool()>& has_time) {
  const auto probe = [&](double radius) {
    const double second = space.clamp(radius * share);
    asked = {{radius, 1}};
    extend(asked, {second, 1});
    packer.reset();
    return Probe{radius, packer.place(radius) ? packer.place(second) : std::nullopt};
  };
  std::vector<double> edges;
  const double floor = std::max(space.min, space.max * kScanDepth);
  for (Probe above = probe(space.max);
       above.radius > floor && edges.size() < kMaxEdges && has_time();) {
    const Probe below = probe(std::max(above.radius * kScanStep, floor));
    Probe low = below;
    Probe high = above;
    while (jump(low, high) > kLeastJump) {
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

}  // namespace

std::vector<double> find_edges(Packer& packer, const RadiusSpace& space, Sequence& asked,
                               double seconds) {
  const Stopwatch watch;
  const auto has_time = [&] { return watch.seconds() < seconds; };
  std::vector<double> edges = scan_edges(packer, space, 1, asked, has_time);
  // Equal circles may share a shelf whatever its height. One of another class then lies on top of
  // it.
  constexpr double kOtherClass = 0.01;
  return edges.size() > 1 ? edges : scan_edges(packer, space, kOtherClass, asked, has_time);
}

}  // namespace packhunt
