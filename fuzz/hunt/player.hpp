#pragma once

#include <atomic>
#include <optional>

#include "fuzz/hunt/archive.hpp"
#include "fuzz/judge/trial.hpp"

namespace packhunt {

/// Where a walker searches, and for what.
struct Territory {
  RadiusSpace space;
  std::size_t max_circles = 0;
  double max_grain = 0;
  Sequence opening{};  ///< Played before each candidate, and not counted in its area.
  /// If not zero, the goal is to have this many lanes closed, instead of a rejection.
  std::size_t lanes_to_close = 0;
};

/// Plays candidate sequences against one packer, as fast as it can, and ends each with the
/// smallest circle that the packer then rejects: the closer.
class Player {
 public:
  /// No candidate has more circles than this.
  static constexpr std::size_t kMaxCircles = 20000;

  Player(const Subject& subject, const std::atomic<bool>& stop);

  /// Turns `candidate` into a failure of area at most `limit`, if it can. Its last circle is only
  /// a guess at the closer. With `keep_circles`, circles() holds what was placed.
  bool play(Failure& candidate, double limit, const Territory& territory, bool keep_circles);

  /// Must come before a play in another territory.
  void forget_opening() { opened_.reset(); }

  const std::vector<Circle>& circles() const { return circles_; }
  /// After the packer threw: the sequence up to the circle that it was last asked about.
  Sequence last_asked() const;
  /// A measure of the time spent so far that is the same on every run.
  std::size_t work() const { return work_; }
  Packer& packer() { return *packer_; }

 private:
  /// How a stretch of play ended: with a closer, past a limit, or neither.
  struct Ending {
    std::optional<double> closer{};
    bool past_limit = false;

    bool is_over() const { return closer || past_limit; }
  };

  void open();
  Ending place(Run run);
  Ending place_body(const Sequence& body, double guess);
  Ending fill(double guess);
  bool rejects(double radius);
  std::optional<double> find_closer(double guess);
  double lower_closer(double rejected, double guess);
  bool probes_freely() const { return probes_are_cheap_ && territory_->lanes_to_close == 0; }

  std::unique_ptr<Packer> packer_;
  const std::atomic<bool>& stop_;
  bool probes_are_cheap_;
  bool constant_time_;
  std::size_t work_ = 0;
  std::unique_ptr<Packer> opened_;  ///< A copy of the packer after the opening, where that pays.
  std::vector<Circle> opening_circles_;

  // The trial in hand.
  const Territory* territory_ = nullptr;
  double limit_ = 0;
  bool keep_circles_ = false;
  Sequence played_;
  double area_ = 0;
  std::size_t count_ = 0;
  double asked_ = 0;
  std::vector<Circle> circles_;
};

}  // namespace packhunt
