#pragma once

#include <sys/types.h>

#include <functional>
#include <span>

#include "fuzz/judge/trial.hpp"

namespace packhunt {

/// Ends the timing of a packer that the judge has found invalid.
struct InvalidPacker {
  Trial trial;
};

/// A sequence up to its first rejection, and a packing of it that the judge has found valid.
struct JudgedPacking {
  std::vector<double> radii;
  std::vector<Point> centres;  ///< Of all the radii, or of all but the last, which was rejected.
  double seconds = 0;          ///< What it took, roughly.
  bool was_cut = false;        ///< The time ran out first.
};

/// Times one packer, and brings every centre that it gives to the judge once the clock has stopped.
/// Its methods throw InvalidPacker and InputError.
class JudgedTimer {
 public:
  /// It places one circle of this radius first, since a program's start is not placement.
  JudgedTimer(Subject subject, double first_radius);

  const Subject& subject() const { return subject_; }
  /// Those that run a program which works on one core at a time, and none for any other packer. The
  /// plays of pack() before the first call decide that.
  std::vector<pid_t> serial_processes();

  /// Plays new radii up to the first rejection, for at most about `seconds`.
  JudgedPacking pack(std::vector<double> radii, double seconds);
  /// Places the circles of these packings again, and gives the seconds a circle.
  double time_again(std::span<const JudgedPacking> packings);
  /// The seconds of each single placement, with one reading of the clock in each.
  std::vector<double> time_each(const JudgedPacking& packing);

 private:
  /// Resets the packer, and fills `centres` until a rejection or until `goes_on` says no.
  template <class GoesOn>
  void place_all(std::span<const double> radii, std::vector<Point>& centres, GoesOn goes_on);
  std::vector<pid_t> processes() const;
  void judge_again(const JudgedPacking& first, const std::vector<Point>& centres) const;

  Subject subject_;
  std::unique_ptr<Packer> packer_;
  std::vector<std::vector<Point>> centres_;  ///< Kept, so that no timed pass allocates them.
  // Since its first circle: the time in pack(), and a program's CPU time before that.
  double packing_seconds_ = 0;
  double starting_cpu_seconds_ = 0;
  std::optional<bool> is_serial_;
};

}  // namespace packhunt
