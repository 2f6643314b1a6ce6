#include "proof/check/check.hpp"

#include "proof/check/argument.hpp"

namespace packhunt::check {
namespace {

/// Inequality "strip", for a container `length` × 1.
void check_strip(const LaneBounds& lane, const Line& line, const Rational& length,
                 const Rational& bound) {
  require(line.slope <= lane.density &&
              line.slope - line.offset < lane.density - lane.overhead - lane.conflict_loss,
          "strip: the line is too high");
  require(bound <= line.slope * length - line.offset, "strip: the bound is above the line");
  require(4 * bound <= pi().low, "too wide: one circle is not above the bound");
}

}  // namespace

void verify(const Certificate& certificate, double most_work) {
  const Model model = model_of(certificate.packer);
  const auto [side, length] = std::minmax(certificate.width, certificate.height);
  const Rational bound = certificate.bound / (side * side);
  const Rational least = certificate.min_radius / side;
  require(least >= model.min_radius, "/min_radius is under the packer's own");

  Bisection bisection(most_work);
  const auto grades = check_lanes(certificate, model, least / model.width, bisection);
  if (model.lanes.empty()) {
    require(certificate.line && certificate.cases.empty(), "a strip has a /line and no /cases");
    check_strip(grades[0], *certificate.line, length / side, bound);
  } else {
    require(!certificate.line, "a square has no /line");
    check_square(model, grades, certificate.cases, bound, bisection,
                 certificate.credits_entered_lanes);
  }
}

}  // namespace packhunt::check
