#include "bench/driver/references.hpp"

#include <benchmark/benchmark.h>

#include <array>
#include <charconv>
#include <cmath>

#include "engine/number_text.hpp"
#include "fuzz/external/protocol.hpp"
#include "fuzz/subject/subject.hpp"
#include "fuzz/system/stopwatch.hpp"
#include "generators/random.hpp"

namespace packhunt {
namespace {

/// They take about 15 microseconds.
constexpr std::size_t kNumbers = 256;
/// The least of so many tries leaves out cold caches and interrupts.
constexpr int kTries = 3;
constexpr std::size_t kEchoes = 8;

}  // namespace

References::References() : numbers_(kNumbers) {
  Random random(1);
  for (double& number : numbers_) number = random.unit();
}

// A busy neighbour on the same core slows this as it slows a packer, by about a half. Sorting, a
// chain of roots and plain arithmetic hardly notice one. And it is the standard library's code, so
// a new build of the packer does not move it.
double References::print_numbers() const {
  double least = HUGE_VAL;
  for (int i = 0; i < kTries; ++i) {
    const Stopwatch watch;
    for (const double number : numbers_) {
      std::array<char, 32> text;
      const char* end = std::to_chars(text.begin(), text.end(), number).ptr;
      benchmark::DoNotOptimize(parse_double({text.data(), end}));
    }
    least = std::min(least, watch.seconds());
  }
  return 1e9 * least;
}

void References::round_trip(std::size_t number) {
  if (!echo_) echo_ = std::make_unique<ChildProcess>("cat");
  const Point centre{numbers_[number], numbers_[number + 1]};
  benchmark::DoNotOptimize(parse_answer(echo_->ask(answer_line(centre), Subject::kDefaultTimeout)));
}

std::vector<pid_t> References::processes() {
  round_trip(0);
  return echo_->processes();
}

double References::echo() {
  round_trip(0);
  const Stopwatch watch;
  for (std::size_t i = 0; i < kEchoes; ++i) round_trip(i);
  return 1e9 * watch.seconds() / kEchoes;
}

References::Times References::time(bool through_pipes) {
  return {print_numbers(), through_pipes ? echo() : 0};
}

}  // namespace packhunt
