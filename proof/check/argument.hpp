#pragma once

#include "proof/check/bisection.hpp"
#include "proof/check/certificate.hpp"
#include "proof/check/model.hpp"

// The steps of docs/proofs.md. Each throws NotShown, which names an inequality as that page does.

namespace packhunt::check {

/// Inequality "dense": h(a) + h(b) ≥ density · s(a, b) for all radii in [least, 1/2].
void check_dense(const std::string& of, const Rational& density, const Rational& least);

/// The inequalities on columns and blocks, for lanes of this density and end loss β. Gives the
/// overhead O.
Rational check_columns(const Model& model, const std::vector<Column>& columns,
                       const Rational& density, const Rational& end_loss, Bisection& bisection);

/// What a lane that closes may lack, beyond O, when the circle that closes it is taken out.
struct ClosingLosses {
  Rational at_front;   ///< Δ₃, if that circle would begin a column of class 3 at the front.
  Rational elsewhere;  ///< Δ, in any other case.
};

/// For constants that check_columns() has accepted.
ClosingLosses closing_losses(const Model& model, const std::vector<Column>& columns,
                             const Rational& density, const Rational& end_loss);

/// What is shown of a lane of length b whose circles are of one grade or later ones.
struct LaneBounds {
  Rational density;
  Rational overhead;
  /// With the circle that it first refuses, it has density · b − overhead − this or more.
  Rational conflict_loss;
  /// The same without that circle, for each grade that it may have, from the lane's own.
  std::vector<Rational> refusal_losses;
  /// Once a medium centre lies x from the start, it has density · x − overhead − this or more.
  Rational medium_loss{};
  /// Once a small centre lies y from the far end, it has density · y − this, if it has small radii.
  std::optional<Rational> small_loss{};
  bool has_tiny = false;
};

/// One for each grade. `least` is the least radius, in lane widths.
std::vector<LaneBounds> check_lanes(const Certificate& certificate, const Model& model,
                                    const Rational& least, Bisection& bisection);

/// Shows that a sequence that fails in the unit square has an area above `bound`.
void check_square(const Model& model, const std::vector<LaneBounds>& grades,
                  const std::vector<Rational>& cases, const Rational& bound, Bisection& bisection);
/// The same where a lane that large circles enter counts too.
void check_square_with_entered(const Model& model, const std::vector<LaneBounds>& grades,
                               const std::vector<Rational>& cases, const Rational& bound,
                               Bisection& bisection);

}  // namespace packhunt::check
