#include <fmt/core.h>

#include "fuzz/properties/properties.hpp"

bool square_is_valid() {
  const auto found = packhunt::find_counterexample(packhunt::valid_and_within_bound(),
                                                   packhunt::Subject::of_packer("square"), {1, 20});
  fmt::print("square is {}\n", found ? "broken" : "valid");
  return !found;
}
