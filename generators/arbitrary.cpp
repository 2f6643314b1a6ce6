#include "generators/arbitrary.hpp"

#include <cmath>

#include "engine/number_text.hpp"
#include "generators/codec.hpp"
#include "generators/digits.hpp"
#include "generators/families.hpp"
#include "generators/mutations.hpp"
#include "generators/pattern_mutations.hpp"

namespace packhunt {
namespace {

constexpr double kPatternShare = 0.3;
/// Numbers shrink to no more digits than this. With more they are no easier to read.
constexpr int kReadableDigits = 8;

Sequence draw_sequence(Random& random, const RadiusSpace& space, double area,
                       std::size_t max_circles) {
  constexpr std::size_t kFewRuns = 40;
  Sequence sequence =
      random.chance(0.5)
          ? to_runs(draw_from_families(random, space, area, max_circles))
          : draw_runs(space.within(space.min, random.log_uniform(space.max / 8, space.max)),
                      random);
  if (sequence.size() < kFewRuns) {
    for (std::size_t more = random.below(6); more > 0; --more) {
      const Sequence donor = draw_runs(space.within(space.min, largest_radius(sequence)), random);
      splice(sequence, donor, space, random);
      mutate(sequence, space, random);
    }
    sequence = overfill(sequence, space, area);
  }
  return prefix(sequence, max_circles);
}

Pattern draw_any(Random random, const RadiusSpace& space, double area, std::size_t max_circles) {
  if (!random.chance(kPatternShare)) return {{draw_sequence(random, space, area, max_circles)}};
  const PatternSpace within{space, std::sqrt(area), max_circles};
  Pattern pattern = draw_pattern(within, random);
  while (random.chance(0.5)) mutate(pattern, within, random);
  end_at(pattern, circle_count(expand(pattern, space, {max_circles, area, true})));
  return pattern;
}

rc::Seq<Run> simpler_runs(const Run& run, const RadiusSpace& space) {
  std::vector<Run> simpler;
  for (std::size_t cut = run.count - 1; cut > 0; cut /= 2)
    simpler.push_back({run.radius, run.count - cut});
  for (int digits = 1; digits <= kReadableDigits && digits < significant_digits(run.radius);
       ++digits) {
    const double radius = rounded(run.radius, digits);
    if (radius == space.clamp(radius)) simpler.push_back({radius, run.count});
  }
  return rc::seq::fromContainer(std::move(simpler));
}

/// Halves, then quarters, and so on down to single items.
template <class Items>
rc::Seq<Items> with_fewer(const Items& sequence) {
  std::vector<std::pair<std::size_t, std::size_t>> cuts;
  for (std::size_t length = sequence.size() / 2; length > 0; length /= 2) {
    for (std::size_t first = 0; first + length <= sequence.size(); first += length)
      cuts.emplace_back(first, length);
  }
  return rc::seq::map(rc::seq::fromContainer(std::move(cuts)), [sequence](const auto& cut) {
    Items rest = sequence;
    const auto first = rest.begin() + static_cast<std::ptrdiff_t>(cut.first);
    rest.erase(first, first + static_cast<std::ptrdiff_t>(cut.second));
    return rest;
  });
}

rc::Seq<Phrase> simpler_phrases(const Phrase& phrase, const RadiusSpace& space) {
  std::vector<Phrase> simpler;
  const auto add = [&](auto edit) { edit(simpler.emplace_back(phrase)); };
  for (std::size_t cut = phrase.repeats - 1; cut > 0; cut /= 2)
    add([&](Phrase& p) { p.repeats -= cut; });
  if (!phrase.is_plain()) add([](Phrase& p) { refine(p, 0.5); });
  if (!simpler.empty() && circle_count({simpler.back()}) >= circle_count({phrase}))
    simpler.pop_back();
  for (double Phrase::*ratio : {&Phrase::slope, &Phrase::scale}) {
    for (int digits = 1; digits <= kReadableDigits && digits < significant_digits(phrase.*ratio);
         ++digits)
      add([&](Phrase& p) { p.*ratio = rounded(p.*ratio, digits); });
  }
  auto motifs = rc::seq::concat(with_fewer(phrase.motif),
                                rc::shrink::eachElement(phrase.motif, [space](const Run& run) {
                                  return simpler_runs(run, space);
                                }));
  return rc::seq::concat(
      rc::seq::fromContainer(std::move(simpler)),
      rc::seq::map(std::move(motifs), [phrase](Sequence motif) {
        return Phrase{std::move(motif), phrase.repeats, phrase.scale, phrase.slope};
      }));
}

}  // namespace

rc::Gen<Pattern> arbitrary_pattern(const RadiusSpace& space, double area, std::size_t max_circles) {
  return [=](const rc::Random& source, int /*size*/) {
    Pattern drawn = draw_any(Random(rc::Random(source).next()), space, area, max_circles);
    return rc::shrinkable::shrinkRecur(std::move(drawn), [space](const Pattern& pattern) {
      return rc::seq::concat(with_fewer(pattern),
                             rc::shrink::eachElement(pattern, [space](const Phrase& phrase) {
                               return simpler_phrases(phrase, space);
                             }));
    });
  };
}

rc::Gen<Sequence> arbitrary_sequence(const RadiusSpace& space, double area,
                                     std::size_t max_circles) {
  return rc::gen::map(arbitrary_pattern(space, area, max_circles), [=](const Pattern& pattern) {
    return expand(pattern, space, {max_circles});
  });
}

std::ostream& operator<<(std::ostream& out, const Phrase& phrase) {
  for (const std::string& line : describe({phrase})) out << line << '\n';
  return out;
}

std::ostream& operator<<(std::ostream& out, const Run& run) {
  return out << '[' << to_text(run.radius) << ", " << run.count << ']';
}

}  // namespace packhunt
