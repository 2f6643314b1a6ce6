#include <fmt/core.h>

#include <cstdlib>
#include <fstream>

#include "bench/heap.hpp"
#include "bench/placement.hpp"
#include "bench/suites.hpp"
#include "bench/workloads.hpp"
#include "engine/number_text.hpp"

namespace packhunt {
namespace {

/// Runs the program from file to file, and gives its peak resident size in bytes.
double peak_bytes_of_pack(const std::string& packer, const Path& folder) {
  // The peak is read while the program lives: what wait4() reports includes this process's own.
  const Path program = std::filesystem::read_symlink("/proc/self/exe").parent_path() / "packhunt";
  const std::string command = fmt::format(
      "cd '{}' || exit; '{}' pack radii --packer {} >packing 2>/dev/null & "
      "while grep -s VmHWM /proc/$!/status; do sleep 0.01; done >peaks; wait $!",
      folder.string(), program.string(), packer);
  if (std::system(command.c_str()) != 0) return 0;
  std::ifstream peaks(folder / "peaks");
  double kilobytes = 0;
  double peak = 0;
  for (std::string label, unit; peaks >> label >> kilobytes >> unit;) peak = kilobytes * 1024;
  return peak;
}

void measure_pack(benchmark::State& state, const std::string& packer, std::size_t count) {
  const std::vector<double>& radii = workload("mixed", count, {packer});
  const std::size_t before = heap_use().live_bytes;
  auto engine = Subject{packer}.make_packer();
  place_every(*engine, radii);
  const auto engine_bytes = static_cast<double>(heap_use().live_bytes - before);
  engine.reset();

  const Path folder =
      std::filesystem::temp_directory_path() / fmt::format("packhunt-bench-{}", getpid());
  make_folder(folder);
  std::ofstream file(folder / "radii");
  for (const double radius : radii) file << to_text(radius) << '\n';
  file.close();
  double peak = 0;
  for ([[maybe_unused]] auto pass : state) peak = peak_bytes_of_pack(packer, folder);
  remove_all(folder);
  if (peak == 0) return state.SkipWithError("packhunt pack failed");
  state.SetItemsProcessed(static_cast<std::int64_t>(count));
  state.counters["mb_peak"] = peak / 1e6;
  state.counters["mb_beyond_engine"] = (peak - engine_bytes) / 1e6;
}

}  // namespace

void add_pack_benchmark(const std::string& packer, std::size_t count) {
  benchmark::RegisterBenchmark(fmt::format("Pack/{}/mixed/{}", packer, count).c_str(), measure_pack,
                               packer, count)
      ->Iterations(1)
      ->UseRealTime();
}

}  // namespace packhunt
