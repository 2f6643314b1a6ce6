#include "bench/placement.hpp"
#include "bench/suites.hpp"
#include "bench/workloads.hpp"
#include "fuzz/exact/verifier.hpp"

namespace packhunt {
namespace {

std::vector<Circle> packed(const std::string& family, std::size_t count) {
  const Subject subject{"square"};
  const auto packer = subject.make_packer();
  std::vector<Circle> circles;
  for (const double radius : workload(family, count, subject)) {
    if (const auto centre = packer->place(radius))
      circles.push_back({centre->x, centre->y, radius});
  }
  return circles;
}

void time_verify(benchmark::State& state, const std::vector<Circle>& circles) {
  for ([[maybe_unused]] auto pass : state) {
    if (!verify(circles, {}).valid()) state.SkipWithError("the packing is invalid");
  }
}

void time_sort(benchmark::State& state, const std::vector<Circle>& circles) {
  std::vector<Circle> copy;
  for ([[maybe_unused]] auto pass : state) {
    state.PauseTiming();
    copy = circles;
    state.ResumeTiming();
    std::sort(copy.begin(), copy.end(), [](const Circle& a, const Circle& b) { return a.x < b.x; });
    benchmark::DoNotOptimize(copy.data());
  }
}

}  // namespace

void add_verify_benchmarks(const std::string& family, std::size_t count) {
  const auto add = [&](const std::string& kind, auto time) {
    benchmark::RegisterBenchmark((kind + "/" + family + "/" + std::to_string(count)).c_str(),
                                 [=](benchmark::State& state) {
                                   const std::vector<Circle> circles = packed(family, count);
                                   time(state, circles);
                                   report_placed(state, circles.size(), count);
                                 });
  };
  add("Verify", time_verify);
  add("Sort", time_sort);
}

}  // namespace packhunt
