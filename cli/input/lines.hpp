#pragma once

#include <deque>
#include <exception>
#include <string>
#include <vector>

#include "cli/input/text_source.hpp"

namespace packhunt {

struct Line {
  std::string text;
  std::size_t number = 0;
};

/// Whether a line holds nothing but blanks, quotes and delimiters, or is a Markdown fence.
bool is_empty_row(std::string_view line);

/// The length of the `[1] ` or `[1,] ` that R prints before a line of values. Zero if there is
/// none.
std::size_t r_label_length(std::string_view line);
/// Whether that label is a vector's, and not a matrix's.
bool is_r_vector(std::string_view line);

/// The lines of a source, with a way to look ahead and to put some back.
class Lines {
 public:
  explicit Lines(TextSource& source) : source_(source) {}

  /// False at the end.
  bool next(Line& line);
  /// The same without a copy. The text lasts until the next use of this object.
  bool next_view(std::string_view& text, std::size_t& number);
  /// The line so many past the next. Null at the end, at a line that cannot be read, and if it does
  /// not come within a moment: a pipe's writer may be waiting for an answer.
  const Line* peek(std::size_t skipped);
  void put_back(const Line& line) { ahead_.push_front(line); }

 private:
  TextSource& source_;
  std::deque<Line> ahead_;
  Line taken_;                ///< The last to leave `ahead_`.
  std::exception_ptr error_;  ///< It was met ahead, and waits for its turn.
  bool has_stalled_ = false;  ///< Then no later look ahead waits.
};

}  // namespace packhunt
