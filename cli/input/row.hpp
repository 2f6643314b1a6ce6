#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/input/decimal.hpp"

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

  double radius() const { return is_diameter ? size.value / 2 : size.value; }
};

/// Takes each row as soon as it is read. It returns false to stop reading.
using RowHandler = std::function<bool(const Row&)>;

}  // namespace packhunt
