#include "fuzz/subject/workloads.hpp"

#include <fmt/core.h>

#include <cmath>

#include "engine/input_error.hpp"
#include "engine/number_text.hpp"
#include "generators/families.hpp"

namespace packhunt {
namespace {

/// A mean density is taken over sequences of so many circles, with more area than can fit.
constexpr std::size_t kDensityCircles = 200;
constexpr double kOverfull = 1.1;

}  // namespace

std::vector<double> radii_of_family(const Subject& subject, std::string_view family,
                                    std::size_t count, std::optional<double> area,
                                    std::uint64_t seed) {
  const Family& found = find_family(family);
  RadiusSpace space = subject.radius_space(*subject.make_packer());
  const double total = area.value_or(kUsualShare * subject.container.area());
  if (circle_area(space.min) * static_cast<double>(count) > total) {
    throw InputError("so many circles in so little area would pass the limit: radii start at " +
                     to_text(space.min) + " here");
  }
  // The area asked for comes first, even if a circle then cannot fit the container.
  space.max = std::max(space.max, std::sqrt(total));
  return found.generate({count, total, seed}, space);
}

RadiusSpace common_radius_space(const Subject& subject) {
  RadiusSpace space = subject.radius_space(*subject.make_packer());
  const Subject paper = Subject::of_packer(kDefaultPacker, subject.container);
  space.edges = paper.radius_space(*paper.make_packer()).edges;
  return space;
}

std::vector<double> overfull_radii(const Family& family, const Container& container,
                                   const RadiusSpace& space, std::uint64_t seed) {
  return family.generate({kDensityCircles, kOverfull * container.area(), seed}, space);
}

std::size_t roomy_count(std::size_t count, const Container& container, const RadiusSpace& space) {
  const double roomy = std::max(kUsualShare * container.area() / circle_area(2 * space.min), 1.0);
  return roomy < static_cast<double>(count) ? static_cast<std::size_t>(roomy) : count;
}

std::vector<double> timed_radii(const Subject& subject, std::size_t count) {
  const RadiusSpace space = subject.radius_space(*subject.make_packer());
  const double area = kUsualShare * subject.container.area();
  return find_family("log-uniform")
      .generate({roomy_count(count, subject.container, space), area, 1}, space);
}

RadiusSpace RadiusLimits::narrow(const RadiusSpace& space) const {
  const double low = std::max(space.min, least.value_or(0));
  const double high = std::min(space.max, most.value_or(HUGE_VAL));
  if (low > high) {
    throw InputError(fmt::format(
        "no radius is left between --min-radius {:g} and --max-radius {:g}", low, high));
  }
  return space.within(low, high);
}

}  // namespace packhunt
