#pragma once

#include <atomic>
#include <optional>

#include "fuzz/hunt/archive.hpp"
#include "fuzz/judge/trial.hpp"

namespace packhunt {

/// Where a walker searches.
struct Territory {
  RadiusSpace space;
  std::size_t max_circles = 0;
  double max_grain = 0;
};

/// Plays candidate sequences against one packer, as fast as it can, and ends each with the
/// smallest circle that the packer then rejects: the closer.
class Player {
 public:
  /// No trial places more circles than this.
  static constexpr std::size_t kMaxCircles = 20000;

  Player(const Subject& subject, const std::atomic<bool>& stop);

  /// Turns `candidate` into a failure of area at most `limit`, if it can. Its last circle is only
  /// a guess at the closer. With `keep_circles`, circles() holds what was placed.
  bool play(Failure& candidate, double limit, const Territory& territory, bool keep_circles);

  const std::vector<Circle>& circles() const { return circles_; }
  /// After the packer threw: the candidate up to the circle that it was last asked about.
  Sequence last_asked() const;
  /// A measure of the time spent so far that is the same on every run.
  std::size_t work() const { return work_; }
  Packer& packer() { return *packer_; }

 private:
  enum class Stop { Placed, Rejected, TooMuch };

  Stop place(Run run, double limit);
  bool rejects(double radius);
  std::optional<double> find_closer(double guess, double limit, const RadiusSpace& space);
  double lower_closer(double rejected, double guess, const RadiusSpace& space);
  bool finish(Failure& candidate, double closer, double limit);

  std::unique_ptr<Packer> packer_;
  const std::atomic<bool>& stop_;
  bool probes_are_cheap_;
  bool constant_time_;
  bool keep_circles_ = false;
  Sequence played_;
  double area_ = 0;
  double asked_ = 0;
  std::size_t count_ = 0;
  std::size_t max_circles_ = 0;
  std::size_t work_ = 0;
  std::vector<Circle> circles_;
};

}  // namespace packhunt
