#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/input/decimal.hpp"
#include "cli/input/reading.hpp"
#include "engine/circle.hpp"

namespace packhunt {

struct ReadOptions {
  /// The most circles that counts may expand to.
  static constexpr std::size_t kMaxCounted = 100000000;

  bool needs_centres = false;
  bool diameters = false;
  bool list = false;  ///< Every number is a size, however the lines are laid out.
  /// `NAME` or `NUMBER` for the sizes, or `ROLE=NAME` for any role.
  std::vector<std::string> columns{};
  DecimalMark decimal = DecimalMark::Unknown;
  std::optional<Decimal> radius{};  ///< Of every circle, for a file of centres alone.
  std::string unit{};               ///< The file may state no other.
  /// What a line that starts with `#` is, where it could be a row.
  enum class Hash { Unknown, Rows, Comments } hash = Hash::Unknown;
  bool takes_several = false;  ///< Otherwise a file of several packings needs `packing`.
  std::size_t packing = 0;     ///< The one to read, from 1.
  /// The container's bottom left and top right corners. They can rule out a guess at the columns.
  std::optional<std::pair<Point, Point>> corners{};
};

/// One entry of a file, which stands for `count` circles.
struct Row {
  Decimal size;
  bool is_diameter = false;
  Decimal x;  ///< The centre is read only if it is needed.
  Decimal y;
  std::size_t count = 1;
  std::optional<std::string> name;  ///< Set if the file has names, or else ids.
  std::optional<std::string> id;    ///< Set if it has both.
  std::size_t line = 0;
  bool has_sign = false;  ///< Its cell says whether it is a radius or a diameter.
  Reading reading{};      ///< Up to this row.

  double radius() const { return is_diameter ? size.value / 2 : size.value; }
};

/// Takes each row as soon as it is read. It returns false to stop reading.
using RowHandler = std::function<bool(const Row&)>;

}  // namespace packhunt
