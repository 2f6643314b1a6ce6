#include "generators/families.hpp"

#include <cmath>
#include <functional>
#include <string>

#include "engine/circle.hpp"
#include "engine/input_error.hpp"

namespace packhunt {
namespace {

using Radii = std::vector<double>;

/// Rounding in the sums must not take a sequence past the area asked for.
constexpr double kJustUnder = 1 - 1e-13;
constexpr double kMixedRange = 30;

/// Compensated, so that ten million terms still sum to within a few ulps.
double area_of(const Radii& radii) {
  double sum = 0;
  double lost = 0;
  for (const double radius : radii) {
    const double term = circle_area(radius) - lost;
    const double next = sum + term;
    lost = (next - sum) - term;
    sum = next;
  }
  return sum;
}

/// Radii in the proportions that `draw` gives, scaled to an area.
template <class Draw>
Radii scaled(std::size_t count, double area, Draw draw) {
  Radii radii(count);
  for (std::size_t i = 0; i < count; ++i) radii[i] = draw(i);
  const double scale = count == 0 ? 0 : std::sqrt(area * kJustUnder / area_of(radii));
  for (double& radius : radii) radius *= scale;
  return radii;
}

Radii equal_radii(const FamilyRequest& request, const RadiusSpace& /*space*/, Random& /*random*/) {
  return scaled(request.count, request.area, [](std::size_t) { return 1.0; });
}

Radii uniform_radii(const FamilyRequest& request, const RadiusSpace& /*space*/, Random& random) {
  return scaled(request.count, request.area, [&](std::size_t) { return 1 - random.unit(); });
}

Radii mixed_radii(const FamilyRequest& request, const RadiusSpace& /*space*/, Random& random) {
  return scaled(request.count, request.area,
                [&](std::size_t) { return random.log_uniform(1, kMixedRange); });
}

Radii spread_radii(const FamilyRequest& request, const RadiusSpace& space, Random& random) {
  return scaled(request.count, request.area,
                [&](std::size_t) { return random.log_uniform(space.min / space.max, 1); });
}

template <class Order>
Radii sorted_radii(const FamilyRequest& request, const RadiusSpace& space, Random& random) {
  Radii radii = mixed_radii(request, space, random);
  std::sort(radii.begin(), radii.end(), Order());
  return radii;
}

Radii alternating_radii(const FamilyRequest& request, const RadiusSpace& /*space*/,
                        Random& random) {
  const double ratio = random.log_uniform(1.2, kMixedRange);
  return scaled(request.count, request.area, [&](std::size_t i) { return i % 2 == 0 ? ratio : 1; });
}

// Each radius drops to the edge below it and passes the lost area on. The last takes what is left.
Radii edge_radii(const FamilyRequest& request, const RadiusSpace& space, Random& random) {
  Radii radii = mixed_radii({request.count, request.area * (1 - 1e-9), 0}, space, random);
  double carried = 0;
  for (std::size_t i = 0; i < radii.size(); ++i) {
    const double squared = radii[i] * radii[i] + carried;
    radii[i] = std::sqrt(squared);
    const auto edge = std::find_if(space.edges.begin(), space.edges.end(),
                                   [&](double e) { return step_ulps(e, 8) <= radii[i]; });
    if (edge != space.edges.end() && i + 1 < radii.size()) {
      radii[i] = step_ulps(*edge, static_cast<int>(random.below(7)) - 3);
    }
    carried = squared - radii[i] * radii[i];
  }
  return radii;
}

/// As much of `opening` as fits in nine tenths of the area, and then uniform radii.
Radii open_with(const Radii& opening, const FamilyRequest& request, const RadiusSpace& space,
                Random& random) {
  Radii radii;
  double left = request.area;
  for (const double radius : opening) {
    if (radii.size() + 1 >= request.count || left - circle_area(radius) < request.area / 10)
      continue;
    radii.push_back(radius);
    left -= circle_area(radius);
  }
  const Radii rest = uniform_radii({request.count - radii.size(), left, 0}, space, random);
  radii.insert(radii.end(), rest.begin(), rest.end());
  return radii;
}

Radii each_class_radii(const FamilyRequest& request, const RadiusSpace& space, Random& random) {
  Radii opening;
  for (const double edge : space.edges) opening.push_back(edge * random.uniform(1.000001, 1.3));
  for (std::size_t i = opening.size(); i > 1; --i)
    std::swap(opening[i - 1], opening[random.below(i)]);
  return open_with(opening, request, space, random);
}

// A lone tiny circle after each medium one reserves a sparse block, or keeps it from turning dense.
Radii starver_radii(const FamilyRequest& request, const RadiusSpace& space, Random& random) {
  Radii opening;
  while (space.edges.size() > 3 && opening.size() < std::min<std::size_t>(request.count, 400)) {
    opening.push_back(space.edges[1] * random.uniform(1.000001, 2));
    for (std::size_t tiny = 1 + random.below(3); tiny > 0; --tiny) {
      const std::size_t depth = random.below(std::min<std::size_t>(space.edges.size() - 3, 6));
      opening.push_back(step_ulps(space.edges[3 + depth], 1));
    }
  }
  return open_with(opening, request, space, random);
}

Radii large_among_small(const FamilyRequest& request, const RadiusSpace& /*space*/,
                        Random& random) {
  const std::size_t every = std::max<std::size_t>(request.count / (1 + random.below(3)), 2);
  const std::size_t phase = random.below(every);
  const double large = std::sqrt(static_cast<double>(every)) * random.uniform(0.6, 1.6);
  return scaled(request.count, request.area,
                [&](std::size_t i) { return i % every == phase ? large : random.uniform(0.3, 1); });
}

}  // namespace

std::vector<double> Family::generate(const FamilyRequest& request, const RadiusSpace& space) const {
  Random random(request.seed, 0);
  Radii radii = shape(request, space, random);
  for (double& radius : radii) radius = space.clamp(radius);
  return radii;
}

const std::vector<Family>& families() {
  static const std::vector<Family> all{
      {"equal", "one radius", equal_radii},
      {"uniform", "uniform from zero up", uniform_radii},
      {"log-uniform", "log-uniform over 30 to 1", mixed_radii},
      {"ascending", "log-uniform, smallest first", sorted_radii<std::less<>>},
      {"descending", "log-uniform, largest first", sorted_radii<std::greater<>>},
      {"alternating", "two radii in turn", alternating_radii},
      {"class-edges", "class edges, give or take three ulps", edge_radii},
      {"each-class", "one circle in each class, then uniform", each_class_radii},
      {"starver", "medium circles whose sparse blocks get one tiny circle", starver_radii},
      {"large-among-small", "a few large circles among small ones", large_among_small},
      {"spread", "log-uniform down to the radius limit", spread_radii},
  };
  return all;
}

const Family& find_family(std::string_view name) {
  std::string names;
  for (const Family& family : families()) {
    if (family.name == (name == "mixed" ? "log-uniform" : name)) return family;
    names.append(names.empty() ? "" : ", ").append(family.name);
  }
  throw InputError("unknown family '" + std::string(name) + "'; the families are " + names);
}

std::vector<double> draw_from_families(Random& random, const RadiusSpace& space, double area,
                                       std::size_t max_count) {
  const Family& family = random.pick(families());
  const auto count =
      static_cast<std::size_t>(random.log_uniform(2, static_cast<double>(max_count)));
  const double share = random.uniform(0.4, 1.1);
  return family.generate({count, area * share, random.bits()}, space);
}

}  // namespace packhunt
