#include "generators/arbitrary.hpp"

#include <array>
#include <charconv>

#include "engine/number_text.hpp"
#include "generators/codec.hpp"
#include "generators/families.hpp"
#include "generators/mutations.hpp"

namespace packhunt {
namespace {

Sequence draw_sequence(Random random, const RadiusSpace& space, double area,
                       std::size_t max_circles) {
  Sequence sequence =
      random.chance(0.5)
          ? to_runs(draw_from_families(random, space, area, max_circles))
          : draw_runs(space.within(space.min, random.log_uniform(space.max / 8, space.max)),
                      random);
  if (sequence.size() < 40) {
    for (std::size_t more = random.below(6); more > 0; --more) {
      const Sequence donor = draw_runs(space.within(space.min, largest_radius(sequence)), random);
      splice(sequence, donor, space, random);
      mutate(sequence, space, random);
    }
    sequence = overfill(sequence, space, area);
  }
  return prefix(sequence, max_circles);
}

double with_digits(double radius, int digits) {
  std::array<char, 32> text{};
  const char* end =
      std::to_chars(text.begin(), text.end(), radius, std::chars_format::general, digits).ptr;
  return *parse_double({text.data(), end});
}

rc::Seq<Run> simpler_runs(const Run& run, const RadiusSpace& space) {
  std::vector<Run> simpler;
  for (std::size_t cut = run.count - 1; cut > 0; cut /= 2)
    simpler.push_back({run.radius, run.count - cut});
  for (int digits = 1; digits < 9 && with_digits(run.radius, digits) != run.radius; ++digits) {
    const double radius = with_digits(run.radius, digits);
    if (radius == space.clamp(radius)) simpler.push_back({radius, run.count});
  }
  return rc::seq::fromContainer(std::move(simpler));
}

/// Halves, then quarters, and so on down to single runs.
rc::Seq<Sequence> with_fewer_runs(const Sequence& sequence) {
  std::vector<std::pair<std::size_t, std::size_t>> cuts;
  for (std::size_t length = sequence.size() / 2; length > 0; length /= 2) {
    for (std::size_t first = 0; first + length <= sequence.size(); first += length)
      cuts.emplace_back(first, length);
  }
  return rc::seq::map(rc::seq::fromContainer(std::move(cuts)), [sequence](const auto& cut) {
    Sequence rest = sequence;
    const auto first = rest.begin() + static_cast<std::ptrdiff_t>(cut.first);
    rest.erase(first, first + static_cast<std::ptrdiff_t>(cut.second));
    return rest;
  });
}

}  // namespace

rc::Gen<Sequence> arbitrary_sequence(const RadiusSpace& space, double area,
                                     std::size_t max_circles) {
  return [=](const rc::Random& source, int /*size*/) {
    Sequence drawn = draw_sequence(Random(rc::Random(source).next()), space, area, max_circles);
    return rc::shrinkable::shrinkRecur(std::move(drawn), [space](const Sequence& sequence) {
      return rc::seq::concat(with_fewer_runs(sequence),
                             rc::shrink::eachElement(sequence, [space](const Run& run) {
                               return simpler_runs(run, space);
                             }));
    });
  };
}

std::ostream& operator<<(std::ostream& out, const Run& run) {
  return out << '[' << to_text(run.radius) << ", " << run.count << ']';
}

}  // namespace packhunt
