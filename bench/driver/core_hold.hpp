#pragma once

#include <sched.h>

#include <cstddef>
#include <utility>
#include <vector>

namespace packhunt {

/// Keeps this thread and the main threads of some processes on one core, for as long as it lives.
/// It passes over any that may not run there, or that the system will not move.
class CoreHold {
 public:
  /// The cores that this thread may use are counted round and round.
  CoreHold(std::size_t number, std::vector<pid_t> processes) {
    cpu_set_t allowed{};
    if (sched_getaffinity(kThisThread, sizeof allowed, &allowed) != 0) return;
    number %= static_cast<std::size_t>(CPU_COUNT(&allowed));
    int core = 0;
    while (!CPU_ISSET(core, &allowed) || number-- > 0) ++core;
    cpu_set_t one{};
    CPU_SET(core, &one);
    processes.push_back(kThisThread);
    for (const pid_t process : processes) {
      if (sched_getaffinity(process, sizeof allowed, &allowed) == 0 && CPU_ISSET(core, &allowed) &&
          sched_setaffinity(process, sizeof one, &one) == 0)
        held_.emplace_back(process, allowed);
    }
  }
  CoreHold(const CoreHold&) = delete;
  CoreHold& operator=(const CoreHold&) = delete;
  ~CoreHold() {
    for (const auto& [process, allowed] : held_)
      sched_setaffinity(process, sizeof allowed, &allowed);
  }

 private:
  static constexpr pid_t kThisThread = 0;

  std::vector<std::pair<pid_t, cpu_set_t>> held_;  ///< With the cores that each had before.
};

}  // namespace packhunt
