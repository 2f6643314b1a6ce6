#pragma once

#include <string>
#include <vector>

#include "cli/input/row.hpp"
#include "engine/circle.hpp"
#include "engine/container.hpp"
#include "fuzz/cases/json.hpp"

namespace packhunt {

/// Streams what `pack` places to standard output, as CSV or as one JSON object. Lengths do not go
/// through Json, which would drop the digits that keep an exact contact valid as printed.
class PlacementPrinter {
 public:
  explicit PlacementPrinter(bool json) : json_(json) {}

  /// JSON output starts with it, so that a reader knows it before the circles.
  void state_container(const Container& container) { container_ = container; }
  void add(std::size_t index, const Circle& circle, const Row& row);
  void flush();
  /// `members` are the JSON object's other members, as text.
  void finish(const std::string& members);
  /// The same from an object, which must not be empty.
  void finish_with(const Json& members);

 private:
  void start(const Row& first);
  /// The end of the text that waits, with room after it for so many characters.
  char* room_for(std::size_t count);
  void append(std::string_view text);

  bool json_;
  std::optional<Container> container_;
  bool started_ = false;
  bool has_names_ = false;
  bool has_ids_ = false;
  /// Numbers are written straight into it, since to append one costs as much as to print it.
  std::vector<char> buffer_;
  std::size_t waiting_ = 0;  ///< The characters of `buffer_` that are still to be printed.
};

}  // namespace packhunt
