// libFuzzer's entry point, for any target.

#include <fmt/core.h>

#include <cmath>
#include <cstdlib>

#include "engine/input_error.hpp"
#include "fuzz/targets/entry/guidance.hpp"
#include "fuzz/targets/entry/linked_target.hpp"

namespace packhunt {
namespace {

[[noreturn]] void report(const FuzzResult& result) {
  fmt::print(stderr, "\n{}: {}\n", fuzzed_target().name, *result.finding);
  if (result.played) {
    const char* folder = std::getenv("PACKHUNT_FINDINGS");
    const Path path =
        Path(folder != nullptr ? folder : "packhunt-out/findings") / case_file_name(*result.played);
    fmt::print(stderr, "{}", case_text(*result.played));
    try {
      save_case(path, *result.played);
      fmt::print(stderr, "saved as {}\n", path.string());
    } catch (const InputError& error) {
      fmt::print(stderr, "{}\n", error.what());
    }
  }
  std::abort();
}

/// Logs each clear fall of the least failing area. Containers differ, so it goes by their shares.
void log_record(const Case& played) {
  constexpr double kClearFall = 1e-4;
  static double least_share = HUGE_VAL;
  const Container& container = played.subject.container;
  const std::optional<double>& area = played.outcome->failing_area;
  if (!area || *area / container.area() > least_share * (1 - kClearFall)) return;
  least_share = *area / container.area();
  fmt::print(stderr, "least failing area {:.6g} in {}x{}, {:.6g} of it\n", *area, container.width(),
             container.height(), least_share);
}

}  // namespace

const FuzzTarget& fuzzed_target() {
  static const FuzzTarget linked = linked_target();
  return linked;
}

}  // namespace packhunt

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const packhunt::FuzzResult result = packhunt::fuzzed_target().run({data, size});
  if (result.finding) packhunt::report(result);
  if (result.played) packhunt::log_record(*result.played);
  packhunt::feed_back({data, size}, result);
  return 0;
}
