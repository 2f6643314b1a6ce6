#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "proof/check/interval.hpp"

namespace packhunt::check {

inline constexpr std::size_t kMostBytes = 1000000;

/// The radii in (from, to], and the constants of a lane that gets none smaller. Lengths are in lane
/// widths.
struct Grade {
  Rational from;
  Rational to;
  Rational density;                      ///< d
  Rational small_loss;                   ///< n
  std::vector<Rational> refusal_losses;  ///< For a circle of this grade, and of each later one.
};

/// The columns of one tiny class.
struct Column {
  Rational density;       ///< D, along a column.
  Rational full_density;  ///< F, of one that is clear to its end, after the loss at its turn.
};

/// Every strip b × 1 takes min(slope · b − offset, π/4).
struct Line {
  Rational slope;
  Rational offset;
};

/// The limits within which the bound is claimed of the engine's doubles too.
struct Doubles {
  Rational max_aspect;
  Rational min_radius;
};

struct Certificate {
  std::string packer;
  Rational width;
  Rational height;
  Rational bound;
  Rational min_radius;  ///< Zero for none.
  std::optional<Line> line;
  std::vector<Grade> grades;
  std::vector<Column> columns;  ///< Class 3 and on.
  /// Case k: the share of the square that the first k lanes account for once each has refused.
  std::vector<Rational> cases;
  /// From format 2 on, a lane that large circles enter counts too.
  bool credits_entered_lanes = false;
  std::optional<Doubles> doubles{};  ///< From format 2 on.
};

/// Checks the form alone. Throws Unreadable.
Certificate read_certificate(std::string_view json);

}  // namespace packhunt::check
