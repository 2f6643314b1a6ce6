#pragma once

#include <sched.h>

#include <cstddef>

namespace packhunt {

/// Moves this thread to one of the cores that it may use, and leaves it free to move on. They are
/// counted round and round. Where the system refuses, it does nothing.
inline void move_to_core(std::size_t number) {
  cpu_set_t allowed{};
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
  number %= static_cast<std::size_t>(CPU_COUNT(&allowed));
  cpu_set_t one{};
  for (int core = 0; core < CPU_SETSIZE; ++core) {
    if (CPU_ISSET(core, &allowed) && number-- == 0) CPU_SET(core, &one);
  }
  sched_setaffinity(0, sizeof one, &one);
  sched_setaffinity(0, sizeof allowed, &allowed);
}

}  // namespace packhunt
