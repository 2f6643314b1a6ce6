#include "generators/random.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace packhunt {

double portable_exp2(double x) {
  const double whole = std::floor(x + 0.5);
  const double y = (x - whole) * std::numbers::ln2;
  double sum = 0;
  for (const double term :
       {1. / 40320, 1. / 5040, 1. / 720, 1. / 120, 1. / 24, 1. / 6, .5, 1., 1.}) {
    sum = sum * y + term;
  }
  return std::ldexp(sum, static_cast<int>(whole));
}

double portable_log2(double x) {
  int exponent = 0;
  const double mantissa = std::frexp(x, &exponent) * std::numbers::sqrt2;
  const double z = (mantissa - 1) / (mantissa + 1);
  double sum = 0;
  for (const double term : {1. / 11, 1. / 9, 1. / 7, 1. / 5, 1. / 3, 1.}) sum = sum * z * z + term;
  return (exponent - 0.5) + 2 * z * sum * std::numbers::log2e;
}

double log_between(double low, double high, double share) {
  const double value = low * portable_exp2(share * portable_log2(high / low));
  return std::clamp(value, std::min(low, high), std::max(low, high));
}

}  // namespace packhunt
