#pragma once

#include <sys/types.h>

#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/system/descriptor.hpp"

namespace packhunt {

/// Runs a shell command under a small process of its own, the guard. The guard adopts whatever the
/// command leaves behind, in any process group or session. It kills them all when this object
/// goes, or when this process dies in any way.
class Guard {
 public:
  /// `streams` become the command's standard input, output and error. It starts with no signal
  /// ignored or blocked, whatever this process does with them. Throws InputError.
  Guard(const std::string& script, const std::array<int, 3>& streams);
  Guard(const Guard&) = delete;
  Guard& operator=(const Guard&) = delete;
  ~Guard();

  /// The command's status as waitpid() gives it, once it has ended.
  std::optional<int> status();
  /// The command and all that it had started at the first call, if they are still there.
  std::vector<pid_t> processes();

 private:
  /// A socket. The guard sends the status through it, and takes its closing as the order to kill.
  Descriptor lifeline_;
  pid_t pid_ = 0;
  std::vector<std::pair<pid_t, pid_t>> descendants_;  ///< Each with its parent.
  std::optional<int> status_;
};

}  // namespace packhunt
