#include "bench/placement.hpp"
#include "bench/suites.hpp"
#include "bench/workloads.hpp"

namespace packhunt {
namespace {

/// About what the searching packers reach on mixed radii.
constexpr double kFullShare = 0.8;

void time_filling(benchmark::State& state, const std::string& packer, std::size_t count) {
  const auto part_count =
      static_cast<std::size_t>(static_cast<double>(count) * kUsualShare / kFullShare);
  const std::vector<double>& part = workload("mixed", part_count, {packer});
  std::size_t placed = 0;
  for ([[maybe_unused]] auto pass : state) {
    const auto made = Subject{packer}.make_packer();
    for (placed = 0; made->place(part[placed % part.size()]);) ++placed;
  }
  report_placed(state, placed, placed + 1);
}

}  // namespace

void add_fill_benchmark(const std::string& packer, std::size_t count) {
  const std::string name = "Fill/" + packer + "/" + std::to_string(count);
  benchmark::RegisterBenchmark(name.c_str(), time_filling, packer, count)->Iterations(1);
}

}  // namespace packhunt
