#include <stb_rect_pack.h>

#include <cmath>

#include "bench/placement.hpp"
#include "bench/suites.hpp"
#include "bench/workloads.hpp"

namespace packhunt {
namespace {

constexpr int kStbGrid = 32768;
/// stb takes microseconds a circle, so a million take seconds.
constexpr std::size_t kMostForStb = 100000;

/// stb_rect_pack on the bounding squares, one call a circle.
void time_stb(benchmark::State& state, const std::vector<double>& radii) {
  std::vector<stbrp_node> nodes(kStbGrid);
  std::size_t placed = 0;
  for ([[maybe_unused]] auto pass : state) {
    stbrp_context context;
    stbrp_init_target(&context, kStbGrid, kStbGrid, nodes.data(), kStbGrid);
    placed = 0;
    for (const double radius : radii) {
      stbrp_rect square{};
      square.w = square.h = static_cast<stbrp_coord>(std::ceil(2 * radius * kStbGrid));
      placed += stbrp_pack_rects(&context, &square, 1) != 0 ? 1 : 0;
    }
  }
  report_placed(state, placed, radii.size());
}

/// The floor: one endless lane, with one square root and one stored centre a circle.
void time_bare_lane(benchmark::State& state, const std::vector<double>& radii) {
  const double width = 2 * *std::max_element(radii.begin(), radii.end());
  std::vector<Point> centres(radii.size());
  for ([[maybe_unused]] auto pass : state) {
    double x = 0;
    double last = 0;
    for (std::size_t i = 0; i < radii.size(); ++i) {
      const double r = radii[i];
      x += std::sqrt(std::abs(width * (2 * (r + last) - width)));
      centres[i] = {x, i % 2 == 0 ? r : width - r};
      last = r;
    }
    benchmark::DoNotOptimize(centres.data());
    benchmark::ClobberMemory();
  }
  report_placed(state, radii.size(), radii.size());
}

}  // namespace

void add_baselines(const std::string& family, std::size_t count) {
  const auto add = [&](const std::string& peer, auto time) {
    benchmark::RegisterBenchmark(
        ("Place/" + peer + "/" + family + "/" + std::to_string(count)).c_str(),
        [=](benchmark::State& state) { time(state, workload(family, count, {"square"})); });
  };
  add("bare_lane", time_bare_lane);
  if (count <= kMostForStb) add("stb", time_stb);
}

}  // namespace packhunt
