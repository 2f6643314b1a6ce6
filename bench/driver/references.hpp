#pragma once

#include <memory>
#include <vector>

#include "fuzz/external/child_process.hpp"

namespace packhunt {

/// Fixed work that is timed between a packer's passes, and so tells how fast the machine was just
/// then. Saved runs depend on it: to change it is to change their format.
class References {
 public:
  /// In nanoseconds.
  struct Times {
    double machine;  ///< Of the processor's load.
    double echo;     ///< Of a line's round trip to a program that only echoes it.
  };

  References();

  /// The echo is zero unless `through_pipes`.
  Times time(bool through_pipes);
  /// Those that run the echo, which this starts if need be.
  std::vector<pid_t> processes();

 private:
  double print_numbers() const;
  double echo();
  void round_trip(std::size_t number);

  std::vector<double> numbers_;
  std::unique_ptr<ChildProcess> echo_;
};

}  // namespace packhunt
