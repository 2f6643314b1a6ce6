#include "engine/container.hpp"

#include <cmath>

#include "engine/input_error.hpp"
#include "engine/number_text.hpp"
#include "engine/strict_math.hpp"

namespace packhunt {

Container::Container(double width, double height) : width_(width), height_(height) {
  for (const double side : {width, height}) {
    if (!(side >= kMinSide && side <= kMaxSide)) {
      throw InputError("container side " + to_text(side) +
                       " is past the limit: sides run from 1e-30 to 1e30");
    }
  }
}

void Container::check_radius(double radius) const {
  if (!is_finite(radius)) throw InputError("radius " + to_text(radius) + " is not finite");
  if (radius <= 0) throw InputError("radius " + to_text(radius) + " is not positive");
  if (radius < long_side() * kMinRadius && radius < min_radius()) {
    throw InputError("radius " + to_text(radius) +
                     " is past the limit: radii start at 1e-12 of the container's long side");
  }
}

double Container::share_of(double side, double share) {
  int exponent = 0;
  const bool product_is_exact = std::frexp(side, &exponent) == 0.5;
  return product_is_exact ? side * share : side * share * (1 - 0x1p-51);
}

}  // namespace packhunt
