// libFuzzer's entry points, for any target.

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <cstdlib>

#include "engine/input_error.hpp"
#include "fuzz/hunt/archive.hpp"
#include "fuzz/targets/entry/linked_target.hpp"
#include "generators/mutations.hpp"

// Weak, because other fuzzing engines and the replay main do not have it.
extern "C" __attribute__((weak)) std::size_t
LLVMFuzzerMutate(  // NOLINT(readability-identifier-naming)
    std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace packhunt {
namespace {

constexpr std::size_t kCounterNiches = 16;
constexpr std::size_t kCounterLevels = 256;

/// libFuzzer keeps an input that raises a new counter, so a new low in a niche counts as coverage.
__attribute__((used, section("__libfuzzer_extra_counters")))
std::array<std::uint8_t, kCounterNiches * kCounterLevels>
    area_counters;

const FuzzTarget& target() {
  static const FuzzTarget linked = linked_target();
  return linked;
}

/// PACKHUNT_PLAIN turns the guidance off, to measure what it is worth.
bool is_guided() {
  static const bool guided = target().subject && std::getenv("PACKHUNT_PLAIN") == nullptr;
  return guided;
}

// Levels are 24 to the octave of the distance from the bound, so they get finer towards it.
void feed_back(const Case& played) {
  if (!played.outcome->failing_area) return;
  const auto bound = played.subject.bound();
  const Container& container = played.subject.container;
  const double excess =
      (*played.outcome->failing_area - (bound ? bound->area() : 0)) / container.area();
  const double level =
      std::clamp(-24 * std::log2(std::max(excess, 1e-9)), 0.0, kCounterLevels - 1.0);
  const double octaves = std::log2(container.short_side() / 2 / largest_radius(played.sequence));
  const double niche = std::clamp(4 * octaves, 0.0, kCounterNiches - 1.0);
  area_counters.at(static_cast<std::size_t>(niche) * kCounterLevels +
                   static_cast<std::size_t>(level)) = 1;
}

[[noreturn]] void report(const FuzzResult& result) {
  fmt::print(stderr, "\n{}: {}\n", target().name, *result.finding);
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

std::size_t store(const SequenceInput& input, std::uint8_t* out, std::size_t max_size) {
  const Bytes bytes = input.encode();
  const std::size_t size = std::min(bytes.size(), max_size);
  std::copy_n(bytes.begin(), size, out);
  return size;
}

std::size_t mutate_input(std::uint8_t* data, std::size_t size, std::size_t max_size,
                         Random random) {
  if (!is_guided() || random.chance(0.2)) {
    return LLVMFuzzerMutate != nullptr ? LLVMFuzzerMutate(data, size, max_size) : size;
  }
  SequenceInput input = SequenceInput::decode(target().subject, {data, size});
  mutate(input.runs, input.space, random);
  return store(input, data, max_size);
}

std::size_t cross_inputs(ByteSpan first, ByteSpan second, std::span<std::uint8_t> out,
                         Random random) {
  if (is_guided()) {
    SequenceInput input = SequenceInput::decode(target().subject, first);
    splice(input.runs, SequenceInput::decode(target().subject, second).runs, input.space, random);
    return store(input, out.data(), out.size());
  }
  const ByteSpan head = first.first(std::min(random.below(first.size() + 1), out.size()));
  const ByteSpan tail =
      second.last(std::min(random.below(second.size() + 1), out.size() - head.size()));
  std::copy(tail.begin(), tail.end(), std::copy(head.begin(), head.end(), out.begin()));
  return head.size() + tail.size();
}

}  // namespace
}  // namespace packhunt

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const packhunt::FuzzResult result = packhunt::target().run({data, size});
  if (result.finding) packhunt::report(result);
  if (result.played && packhunt::is_guided()) packhunt::feed_back(*result.played);
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  return packhunt::mutate_input(data, size, max_size, packhunt::Random(seed));
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* first, std::size_t first_size,
                                                 const std::uint8_t* second,
                                                 std::size_t second_size, std::uint8_t* out,
                                                 std::size_t max_size, unsigned seed) {
  return packhunt::cross_inputs({first, first_size}, {second, second_size}, {out, max_size},
                                packhunt::Random(seed));
}
// NOLINTEND(readability-identifier-naming)
