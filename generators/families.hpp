#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "generators/radius_space.hpp"

namespace packhunt {

struct FamilyRequest {
  std::size_t count = 0;
  double area = 0;
  std::uint64_t seed = 0;
};

/// A named, seeded kind of sequence.
struct Family {
  std::string_view name;
  std::string_view summary;
  std::vector<double> (*shape)(const FamilyRequest&, const RadiusSpace&, Random&);

  /// `count` radii whose area is a hair under `area`, unless the space's limits had to move some.
  std::vector<double> generate(const FamilyRequest& request, const RadiusSpace& space) const;
};

const std::vector<Family>& families();
/// Throws InputError for an unknown name.
const Family& find_family(std::string_view name);

/// A sequence of any family and of up to `max_count` circles, with a total area near `area`.
std::vector<double> draw_from_families(Random& random, const RadiusSpace& space, double area,
                                       std::size_t max_count);

}  // namespace packhunt
