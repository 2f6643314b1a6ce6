#include "fuzz/exact/repair.hpp"

#include <bit>
#include <cmath>
#include <cstdint>

namespace packhunt {
namespace {

/// The greatest double under `too_great` that `fits`, or zero. Doubles are ordered as their bits.
double greatest_that(const std::function<bool(const Rational&)>& fits, double too_great) {
  std::uint64_t low = 0;
  auto high = std::bit_cast<std::uint64_t>(too_great);
  while (high - low > 1) {
    const std::uint64_t middle = low + (high - low) / 2;
    (fits(std::bit_cast<double>(middle)) ? low : high) = middle;
  }
  return std::bit_cast<double>(low);
}

double factor_that_mends(const Defect& defect, const ExactPacking& packing,
                         const VerifyOptions& options, double too_great) {
  const ExactCircle a = packing.exact(defect.first);
  if (!defect.second) {
    const Rational room =
        std::min({a.x, a.y, Rational(packing.width - a.x), Rational(packing.height - a.y)}) -
        options.margin;
    return greatest_that([&](const Rational& factor) { return factor * a.r <= room; }, too_great);
  }
  const ExactCircle b = packing.exact(*defect.second);
  const Rational distance_squared = (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
  const Rational radii = a.r + b.r;
  const auto fits = [&](const Rational& factor) {
    const Rational least = factor * radii + options.spacing;
    return least * least <= distance_squared;
  };
  return greatest_that(fits, too_great);
}

}  // namespace

// Each round mends the deepest defect. That is Dinkelbach's method for the least of many ratios, so
// the rounds are few.
Repair find_repair(const ExactPacking& packing, const Rational& spacing, const Rational& margin) {
  const VerifyOptions options{0, false, spacing, margin};
  Repair repair;
  std::vector<Circle> rounded(packing.rounded.begin(), packing.rounded.end());
  const auto shrunk = [&](std::size_t i) {
    ExactCircle circle = packing.exact(i);
    circle.r *= repair.factor;
    return circle;
  };
  while (true) {
    const Verification found = verify({packing.width, packing.height, rounded, shrunk}, options);
    if (found.valid()) return repair;
    const Defect& deepest = found.worst.front();
    repair.factor =
        std::isnan(deepest.gap) ? 0 : factor_that_mends(deepest, packing, options, repair.factor);
    if (repair.factor == 0) return {0, deepest};
    for (std::size_t i = 0; i < rounded.size(); ++i) rounded[i].r = shrunk(i).r.get_d();
  }
}

std::string describe_hopeless(const Defect& defect,
                              const std::function<std::string(std::size_t)>& name) {
  if (std::isnan(defect.gap)) return describe(defect, name);
  if (!defect.second) {
    return "the centre of circle " + name(defect.first) + " is not inside the " +
           (defect.of_clearance ? "margin" : "container");
  }
  return "circles " + name(defect.first) + " and " + name(*defect.second) +
         (defect.of_clearance ? " have their centres within the spacing" : " have the same centre");
}

}  // namespace packhunt
