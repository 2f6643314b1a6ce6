#pragma once

namespace packhunt {

/// The digits of the shortest decimal that reads back as `value`.
int significant_digits(double value);

/// The decimal of so many digits that is nearest to `value`, moved by `steps` in its last digit.
double rounded(double value, int digits, int steps = 0);

}  // namespace packhunt
