#pragma once

#include "fuzz/hunt/islands.hpp"

namespace packhunt {

/// The whole program. It gives the exit status, and lets no exception out.
int run_command_line(int argc, char** argv, Islands& islands);

inline int run_command_line(int argc, char** argv) {
  Islands alone;
  return run_command_line(argc, argv, alone);
}

}  // namespace packhunt
