#pragma once

#include <atomic>
#include <optional>

#include "fuzz/external/external_packer.hpp"
#include "fuzz/hunt/archive.hpp"
#include "fuzz/hunt/zones.hpp"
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

/// What it costs to ask a packer whether it would place a circle, cheapest first.
enum class Probing {
  Cheap,
  RoundTrip,  ///< A program that can copy its state.
  Replays,    ///< A program that cannot: after a yes, it must be played again.
  Never,      ///< A packer that is not deterministic. Only what really happens counts.
};

Probing probing_of(const Subject& subject, const Packer& packer);

/// How a trial looks for a rejection once its sequence has run out.
enum class Finish {
  ProbeOrFill,
  Probe,   ///< With one last circle, as small as can be.
  Fill,    ///< By going on with a radius of the sequence.
  AsItIs,  ///< Not at all. Its last circle is played like any other.
};

/// Plays candidate sequences against one packer, as fast as it can, and ends each with the
/// smallest circle that the packer then rejects: the closer.
class Player {
 public:
  /// No candidate has more circles than this.
  static constexpr std::size_t kMaxCircles = 20000;

  Player(const Subject& subject, const std::atomic<bool>& stop, Zones zones = {});

  /// Turns `candidate` into a failure of area at most `limit`, if it can. Its last circle is only
  /// a guess at the closer. With `keep_circles`, circles() holds what was placed.
  bool play(Failure& candidate, double limit, const Territory& territory, bool keep_circles,
            Finish finish = Finish::ProbeOrFill);

  /// Must come before a play in another territory.
  void forget_opening() { opened_.reset(); }

  const std::vector<Circle>& circles() const { return circles_; }
  /// After the packer threw: the sequence up to the circle that it was last asked about.
  Sequence last_asked() const;
  /// A measure of the time spent so far that is the same on every run.
  std::size_t work() const { return work_; }
  Packer& packer() { return *packer_; }
  Probing probing() const { return probing_; }
  /// How many circles the last play placed.
  std::size_t placed() const { return count_; }
  /// Lets a program get these circles ahead of their turn.
  void foresee(const Sequence& sequence);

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
  std::size_t closed_after(Point centre, double radius) const {
    return zones_.closable() > 0 ? zones_.closed_by(centre, radius) : packer_->closed_lanes();
  }
  bool rejects(double radius);
  std::optional<double> find_closer(double guess);
  double lower_closer(double rejected, double guess);
  double descend(double rejected, double guess, double floor);
  double filler_for(const Sequence& body, double area, std::size_t count, double guess) const;
  void foresee_play(const Sequence& body, double guess, Finish finish);
  double largest_affordable() const;
  bool probes_freely() const {
    return probing_ == Probing::Cheap && territory_->lanes_to_close == 0;
  }

  std::unique_ptr<Packer> packer_;
  const std::atomic<bool>& stop_;
  ExternalPacker* program_;  ///< The packer, if it is one.
  Probing probing_;
  Zones zones_;  ///< If there are any, they take the place of the packer's own lanes.
  std::size_t slowing_circles_;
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
