#pragma once

#include <vector>

#include "cli/input/columns.hpp"

namespace packhunt {

/// One way to take a line as a table's header.
struct Header {
  Fields names;
  char delimiter = ',';
  bool sure = false;      ///< A name says that it holds the sizes, or --column gives that name.
  bool numbered = false;  ///< Its names are only 0, 1, 2 or V1, V2, V3, as pandas and R write them.
  std::size_t indent = 0;  ///< pandas leaves the room above its row labels blank.
  bool quoted = false;     ///< R quotes its names, and gives its row labels none.

  bool by_blanks() const { return delimiter == kTwoBlanks || delimiter == kAnyBlanks; }
  /// Splits a row under it. False if a quote is still open.
  bool split(std::string_view line, Fields& fields) const;
  /// The header of this row, with a name more if the row starts with a label. Nothing if the row
  /// has another number of fields.
  std::optional<Header> fitted_to(std::string_view line) const;
};

/// Every way in which the line names the sizes, the likeliest first.
std::vector<Header> headers_in(std::string_view line, const ReadOptions& options);
/// The same for a line that starts with `#` or `//`.
std::vector<Header> headers_in_comment(std::string_view line, const ReadOptions& options);

/// The line as a header that only numbers its columns, if it may be one.
std::optional<Header> numbered_header_in(std::string_view line);

/// The line under a Markdown table's header, or any other of dashes alone.
bool is_rule(std::string_view line);

}  // namespace packhunt
