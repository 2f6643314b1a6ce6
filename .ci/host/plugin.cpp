#include <fmt/core.h>

#include <array>
#include <string>

#include "bench/workloads.hpp"
#include "cli/command_line.hpp"
#include "fuzz/judge/trial.hpp"

/// Uses every library that may go into a shared one.
bool square_is_valid() {
  std::array<std::string, 2> words{"plugin", "--version"};
  std::array<char*, 2> arguments{words[0].data(), words[1].data()};
  const packhunt::Subject square = packhunt::Subject::of_packer("square");
  const auto outcome = judge(square, packhunt::to_runs(workload("mixed", 1000, square))).outcome;
  fmt::print("{}\n", describe(outcome));
  return !outcome.is_finding() && packhunt::run_command_line(2, arguments.data()) == 0;
}
