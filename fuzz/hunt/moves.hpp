#pragma once

#include "fuzz/hunt/annealing.hpp"
#include "fuzz/hunt/tuning.hpp"

namespace packhunt {

/// All that the search knows of the thing that a walker edits: a list of runs, or a pattern.
class Moves {
 public:
  static const Moves& of(const Walker& walker);

  Moves() = default;
  Moves(const Moves&) = delete;
  Moves& operator=(const Moves&) = delete;
  virtual ~Moves() = default;

  virtual const tuning::Habits& habits() const = 0;
  /// Sets the walker's limits about its first try, which was made from `start`. It can afford
  /// `most` circles.
  virtual void settle_around(const Failure& start, const RadiusSpace& space, std::size_t most,
                             Walker& walker, Random& random) const = 0;

  /// Whether its next candidate is drawn anew, and not an edit of the current one.
  virtual bool draws(const Walker& walker) const = 0;
  /// `area` is what is left of the container.
  virtual void draw(const Walker& walker, const Container& container, double area, Random& random,
                    Proposal& proposal) const = 0;
  virtual void edit(const Walker& walker, const Sequence& donor, const Container& container,
                    Random& random, Proposal& proposal) const = 0;
  /// Makes the candidate ready to play, once its limit is known, and chooses how it ends.
  virtual void finish(const Walker& walker, Probing probing, Random& random,
                      Proposal& proposal) const = 0;
  /// Brings the proposal into line with the failure that playing made of it.
  virtual void fit_to_failure(Proposal& /*proposal*/) const {}

  /// The area by which one edit typically changes a failure.
  virtual double step_area(const Walker& walker) const = 0;
  /// What its length costs, in temperatures.
  virtual double burden(const Sequence& sequence, const Pattern& pattern) const = 0;
};

const Moves& moves_on_runs();
const Moves& moves_on_patterns();

inline const Moves& Moves::of(const Walker& walker) {
  return walker.has_patterns ? moves_on_patterns() : moves_on_runs();
}

/// A trial that can afford only one way to end mostly keeps the one that it has now.
bool draws_a_probe(const Walker& walker, Random& random);

inline double progress_of(const Walker& walker) {
  return static_cast<double>(walker.work) / static_cast<double>(walker.life);
}

}  // namespace packhunt
