#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>

namespace packhunt {

/// The mean work of a trial by its number of circles, as the hunt has seen it.
class TrialCosts {
 public:
  void add(std::size_t circles, double work) {
    Octave& octave = octaves_.at(octave_of(circles));
    octave.trials += 1;
    octave.work += work;
  }

  void add(const TrialCosts& more) {
    for (std::size_t i = 0; i < kOctaves; ++i) {
      octaves_.at(i).trials += more.octaves_.at(i).trials;
      octaves_.at(i).work += more.octaves_.at(i).work;
    }
  }

  /// Beyond the lengths that were seen, it goes on as the last two did. Zero if none were seen.
  double of(std::size_t circles) const {
    // From a packer that takes constant time a circle to a plain search of the free space.
    constexpr double kLeastGrowth = 2;
    constexpr double kMostGrowth = 8;
    double cost = 0;
    double growth = kMostGrowth;
    for (std::size_t i = 0; i <= octave_of(circles); ++i) {
      const Octave& octave = octaves_.at(i);
      const double next = octave.trials > 0 ? octave.work / octave.trials : cost * growth;
      if (cost > 0) growth = std::clamp(next / cost, kLeastGrowth, kMostGrowth);
      cost = next;
    }
    return cost;
  }

  /// The greatest length, from `least` to `most`, at which a trial costs no more than `work`.
  std::size_t longest_within(double work, std::size_t least, std::size_t most) const {
    std::size_t circles = least;
    while (circles < most && of(2 * circles) > 0 && of(2 * circles) <= work) circles *= 2;
    return std::min(circles + circles / 2, most);
  }

 private:
  static constexpr std::size_t kOctaves = 17;

  struct Octave {
    double trials = 0;
    double work = 0;
  };

  static std::size_t octave_of(std::size_t circles) {
    return std::min<std::size_t>(std::bit_width(circles), kOctaves - 1);
  }

  std::array<Octave, kOctaves> octaves_{};
};

}  // namespace packhunt
