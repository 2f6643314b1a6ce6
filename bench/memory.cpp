#include <chrono>

#include "bench/heap.hpp"
#include "bench/placement.hpp"
#include "bench/suites.hpp"
#include "bench/workloads.hpp"

namespace packhunt {
namespace {

void measure_memory(benchmark::State& state, const Subject& subject,
                    const std::vector<double>& radii) {
  for ([[maybe_unused]] auto pass : state) {
    const HeapUse before = heap_use();
    const auto packer = subject.make_packer();
    const auto placed = static_cast<double>(place_every(*packer, radii));
    const HeapUse filled = heap_use();
    place_every(*packer, radii);
    const HeapUse refilled = heap_use();
    state.counters["bytes_per_circle"] =
        static_cast<double>(filled.live_bytes - before.live_bytes) / placed;
    state.counters["allocations"] = static_cast<double>(filled.allocations - before.allocations);
    state.counters["allocations_after_reset"] =
        static_cast<double>(refilled.allocations - filled.allocations);
  }
}

/// On a new packer, so the tail holds the growth of its storage. Each figure includes `clock_ns`.
void measure_latency(benchmark::State& state, const Subject& subject,
                     const std::vector<double>& radii) {
  const auto time = [](auto action) {
    const auto start = std::chrono::steady_clock::now();
    benchmark::DoNotOptimize(action());
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start)
        .count();
  };
  std::vector<double> times(radii.size());
  const auto percentile = [&](double share) {
    const auto at =
        times.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(times.size() - 1));
    std::nth_element(times.begin(), at, times.end());
    return *at;
  };
  for (double& taken : times) taken = time([] { return 0; });
  state.counters["clock_ns"] = percentile(0.5);
  for ([[maybe_unused]] auto pass : state) {
    const auto packer = subject.make_packer();
    for (std::size_t i = 0; i < radii.size(); ++i)
      times[i] = time([&] { return packer->place(radii[i]); });
  }
  state.counters["p50_ns"] = percentile(0.5);
  state.counters["p99_ns"] = percentile(0.99);
  state.counters["p999_ns"] = percentile(0.999);
  state.counters["max_ns"] = percentile(1);
}

}  // namespace

void add_state_benchmarks(const std::string& packer, const std::string& family, std::size_t count) {
  const auto add = [&](const std::string& kind, auto measure) {
    const std::string name = kind + "/" + packer + "/" + family + "/" + std::to_string(count);
    benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
      measure(state, {packer}, workload(family, count, {packer}));
    })->Iterations(1);
  };
  add("Memory", measure_memory);
  add("Latency", measure_latency);
}

}  // namespace packhunt
