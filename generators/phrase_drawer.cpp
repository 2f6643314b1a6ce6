#include "generators/phrase_drawer.hpp"

#include <cmath>

#include "generators/mutations.hpp"

namespace packhunt {
namespace {

// The chances and ranges inside each draw came from hunts on the calibration packers.

/// Of the phrases, those that are plain runs, and those with the ramps. The rest are motifs.
constexpr double kPlainShare = 0.15;
constexpr double kPlainOrRampShare = 0.55;
/// The gentlest slope that is drawn. It is well clear of the epsilons that packers compare with.
constexpr double kHair = 1e-6;
/// Counts stay under this however often they are multiplied.
constexpr double kMostOfAnything = 1e6;
/// So near to one, a power is its first-order term to six digits.
constexpr double kNearOne = 1e-3;
/// The radii of a container span no more.
constexpr double kMostOctaves = 40;

}  // namespace

double portable_power(double base, double exponent) {
  // The portable functions have nine digits, and a hair needs more.
  if (std::abs(base - 1) < kNearOne && std::abs((base - 1) * exponent) < kNearOne)
    return 1 + (base - 1) * exponent;
  return portable_exp2(std::clamp(portable_log2(base) * exponent, -kMostOctaves, kMostOctaves));
}

std::size_t count_times(std::size_t count, double factor) {
  return static_cast<std::size_t>(
      std::clamp(static_cast<double>(count) * factor + 0.5, 1.0, kMostOfAnything));
}

double PhraseDrawer::ratio(std::size_t steps) {
  const double whole = random.log_uniform(1.1, 30);
  const double step =
      random.chance(0.4)
          ? 1 + kHair
          : std::min(portable_power(whole, 1 / static_cast<double>(steps)), kSteepest);
  return random.chance(0.6) ? step : 1 / step;
}

double PhraseDrawer::radius_for_row(std::size_t length) {
  return space.radii.clamp(space.side / 2 / static_cast<double>(length) * random.uniform(0.6, 1.3));
}

std::size_t PhraseDrawer::count(std::size_t most) {
  return static_cast<std::size_t>(
      random.log_uniform(2, static_cast<double>(std::max<std::size_t>(most, 3))));
}

Phrase PhraseDrawer::ramp() {
  const std::size_t length = random.chance(0.5)
                                 ? count(space.max_circles)
                                 : count_times(space.max_circles, random.uniform(0.2, 0.7));
  Phrase drawn{{{radius_for_row(random.chance(0.7) ? length : count(length)), length}}};
  drawn.slope = ratio(length);
  // Its middle circle keeps that radius.
  drawn.motif[0].radius *= portable_power(drawn.slope, -static_cast<double>(length) / 2);
  return drawn;
}

Phrase PhraseDrawer::motif() {
  Phrase drawn;
  const auto circles = static_cast<double>(space.max_circles);
  // k wide circles in a column have an area of about 1/k, and n specks in k rows about k²/n. The
  // two are alike where k is the cube root of n.
  const double balanced = portable_power(circles, 1.0 / 3) * random.log_uniform(0.6, 1.4);
  drawn.repeats =
      random.chance(0.6) ? count_times(1, balanced) + 1 : count(count_times(2, std::sqrt(circles)));
  const std::size_t runs = 2 + random.below(random.chance(0.7) ? 1 : 3);
  const std::size_t room = space.max_circles / drawn.repeats / (runs - 1);
  drawn.motif.push_back({radius_for_row(drawn.repeats), 1});
  while (drawn.motif.size() < runs) {
    const std::size_t length =
        random.chance(0.7) ? count_times(room, random.uniform(0.4, 0.8)) : count(room) - 1;
    const double radius = random.chance(0.75)
                              ? radius_for_row(length)
                              : drawn.motif[0].radius * random.log_uniform(0.01, 1.2);
    drawn.motif.insert(random.chance(0.7) ? drawn.motif.end() : drawn.motif.begin(),
                       {radius, length});
  }
  if (random.chance(0.25)) drawn.scale = ratio(drawn.repeats);
  if (random.chance(0.15)) drawn.slope = ratio(room + 1);
  return drawn;
}

Phrase PhraseDrawer::phrase() {
  const double kind = random.unit();
  if (kind < kPlainShare) return {draw_runs(space.radii, random)};
  return kind < kPlainOrRampShare ? ramp() : motif();
}

}  // namespace packhunt
