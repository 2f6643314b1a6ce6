#include "proof/check/check.hpp"

#include "proof/check/argument.hpp"

namespace packhunt::check {
namespace {

/// Inequality "limits". `least` is a share of the short side.
Tolerance tolerance_of(const Model& model, const Rational& max_aspect, const Rational& least) {
  constexpr unsigned kPadBits = 48;
  constexpr long kPadsOfError = 32;
  const Rational twentieth = fraction(1, 20);
  const auto is_too_low = [&](const Rational& q) { return q < twentieth; };
  require(model.width >= twentieth &&
              (model.small_from == 0 || 2 * model.small_from >= twentieth) &&
              std::none_of(model.tiny_bounds.begin(), model.tiny_bounds.end(), is_too_low),
          "limits: the engine takes no w or q under 0.05");
  const Rational error = (kPadsOfError * max_aspect) >> kPadBits;
  require(least > 0 && least <= model.width / 2 && 1000 * error <= least,
          "limits: /doubles/min_radius must be from 1000 errors to half a lane's width");
  const Rational length = error / model.width;
  const Rational least_small =
      model.small_from > 0 ? std::min(model.small_from, fraction(1, 16)) : fraction(1, 16);
  const Rational share = error / least;
  Tolerance tolerance{length, share, share + root_above(length) / least_small};
  require(100 * tolerance.lane <= 1, "limits: /doubles/max_aspect is too great");
  return tolerance;
}

/// Inequality "strip", for a container `length` × 1.
void check_strip(const LaneBounds& lane, const Line& line, const Rational& length,
                 const Rational& bound, const Rational& zeta) {
  require(
      line.slope <= lane.density - zeta &&
          line.slope - line.offset < lane.density - lane.overhead - lane.conflict_loss - 2 * zeta,
      "strip: the line is too high");
  require(bound <= line.slope * length - line.offset, "strip: the bound is above the line");
  require(4 * bound <= pi().low, "too wide: one circle is not above the bound");
}

}  // namespace

void verify(const Certificate& certificate, double most_work) {
  Model model = model_of(certificate.packer);
  const auto [side, length] = std::minmax(certificate.width, certificate.height);
  const Rational bound = certificate.bound / (side * side);
  const Rational least = certificate.min_radius / side;
  require(least >= model.min_radius, "/min_radius is under the packer's own");
  if (const auto& doubles = certificate.doubles) {
    require(length <= doubles->max_aspect * side, "limits: /container is past /doubles/max_aspect");
    require(doubles->min_radius >= certificate.min_radius,
            "limits: /doubles/min_radius is under /min_radius");
    model.tolerance = tolerance_of(model, doubles->max_aspect, doubles->min_radius / side);
  }

  Bisection bisection(most_work);
  // The engine's class edges are rounded, so its least radius may count as a little less.
  const Rational least_classed = least * (1 - model.tolerance.share) / model.width;
  const auto grades = check_lanes(certificate, model, least_classed, bisection);
  if (model.lanes.empty()) {
    require(certificate.line && certificate.cases.empty(), "a strip has a /line and no /cases");
    check_strip(grades[0], *certificate.line, length / side, bound, model.tolerance.lane);
  } else {
    require(!certificate.line, "a square has no /line");
    const auto check = certificate.credits_entered_lanes ? check_square_with_entered : check_square;
    check(model, grades, certificate.cases, bound, bisection);
  }
}

}  // namespace packhunt::check
