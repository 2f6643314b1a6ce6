#pragma once

#include <optional>
#include <vector>

#include "cli/input/header.hpp"
#include "cli/input/lines.hpp"

namespace packhunt {

/// What stands before a table's first row.
struct Preamble {
  /// Reads up to the first line that can only be data, and puts back all that follow the header.
  /// Without a header it puts back every line, unless a title shows that one is missing.
  static Preamble read(Lines& lines, const ReadOptions& options);

  /// Throws the InputError for titles with no header under them.
  [[noreturn]] void refuse(Lines& lines, const ReadOptions& options, Row& row) const;

  std::optional<Header> header;
  std::size_t header_line = 0;
  bool header_is_comment = false;
  std::vector<Line> above;  ///< Titles and comments.
};

}  // namespace packhunt
