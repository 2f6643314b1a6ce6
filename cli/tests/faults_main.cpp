// The program with the planted faults among its packers.

#include "cli/command_line.hpp"
#include "fuzz/faults/faults.hpp"

int main(int argc, char** argv) {
  packhunt::register_planted_faults();
  return packhunt::run_command_line(argc, argv);
}
