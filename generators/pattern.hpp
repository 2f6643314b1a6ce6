#pragma once

#include <limits>
#include <string>
#include <vector>

#include "generators/radius_space.hpp"
#include "generators/sequence.hpp"

namespace packhunt {

/// A motif of runs, said a number of times. With one run and a slope it is a ramp, and with a scale
/// its copies grow or shrink.
struct Phrase {
  Sequence motif;
  std::size_t repeats = 1;
  double scale = 1;  ///< From each copy to the next.
  double slope = 1;  ///< From each circle of a run to the next.

  bool is_plain() const { return repeats == 1 && slope == 1; }
  friend bool operator==(const Phrase&, const Phrase&) = default;
};

/// The language of sequences: a few numbers for thousands of circles.
using Pattern = std::vector<Phrase>;

/// Where an expansion stops.
struct Extent {
  std::size_t circles = std::numeric_limits<std::size_t>::max();
  double area =
      std::numeric_limits<double>::infinity();  ///< The circle that passes it is the last.
  bool endless = false;  ///< The last phrase goes on until one of those is reached.
};

/// The circles that a pattern stands for, brought into the space. They are the same everywhere.
Sequence expand(const Pattern& pattern, const RadiusSpace& space, const Extent& extent = {});

/// Makes the pattern end with the copy that holds its circle number `circles`. It grows if need be,
/// as an endless expansion does.
void end_at(Pattern& pattern, std::size_t circles);

/// A short pattern for the sequence. Each step of its ramps and copies is right to `tolerance`.
Pattern find_pattern(const Sequence& sequence, double tolerance = 1e-11);

std::size_t circle_count(const Pattern& pattern);
/// How many runs, slopes, repeats and scales it takes to say.
std::size_t term_count(const Pattern& pattern);

/// In words, a line for each run or ramp.
std::vector<std::string> describe(const Pattern& pattern);
/// The same for a reader who has the case too: radii have at most so many digits.
std::vector<std::string> describe_roughly(Pattern pattern, int digits);

}  // namespace packhunt
