#include "bench/workloads.hpp"

#include <tuple>

#include "generators/families.hpp"

namespace packhunt {

const std::vector<double>& workload(const std::string& family, std::size_t count,
                                    const Subject& subject) {
  static std::tuple<std::string, std::size_t, std::string> made;
  static std::vector<double> radii;
  if (made != std::tie(family, count, subject.packer)) {
    made = {family, count, subject.packer};
    radii = find_family(family).generate({count, kUsualShare, 1},
                                         subject.radius_space(*subject.make_packer()));
  }
  return radii;
}

}  // namespace packhunt
