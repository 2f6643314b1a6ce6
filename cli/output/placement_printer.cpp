#include "cli/output/placement_printer.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "cli/output/terminal.hpp"
#include "engine/number_text.hpp"
#include "fuzz/pictures/escape.hpp"

namespace packhunt {

char* PlacementPrinter::room_for(std::size_t count) {
  if (buffer_.size() - waiting_ < count) buffer_.resize(waiting_ + count);
  return buffer_.data() + waiting_;
}

void PlacementPrinter::append(std::string_view text) {
  std::copy(text.begin(), text.end(), room_for(text.size()));
  waiting_ += text.size();
}

void PlacementPrinter::start(const Row& first) {
  started_ = true;
  has_names_ = first.name.has_value();
  has_ids_ = first.id.has_value();
  if (!json_) {
    append(std::string("index,x,y,r") + (has_names_ ? ",name" : "") + (has_ids_ ? ",id\n" : "\n"));
    return;
  }
  append("{\n");
  if (container_) {
    append("  \"container\": [" + length_text(container_->width()) + ", " +
           length_text(container_->height()) + "],\n");
  }
  append("  \"circles\": [");
}

void PlacementPrinter::add(std::size_t index, const Circle& circle, const Row& row) {
  if (started_ && json_) append(",");
  if (!started_) start(row);
  // The index and the keys take less than a fourth length.
  constexpr std::size_t kLongestNumbers = 4 * kLongestLengthText;
  char* end = room_for(kLongestNumbers);
  const auto put = [&](std::string_view text) { end = std::copy(text.begin(), text.end(), end); };
  if (json_) put("\n    {\"index\": ");
  end = std::to_chars(end, end + kLongestLengthText, index).ptr;
  const auto put_length = [&](std::string_view key, double value) {
    json_ ? put(key) : put(",");
    if (json_ && value - value != 0) return put("null");
    end = write_length(end, value);
  };
  put_length(", \"x\": ", circle.x);
  put_length(", \"y\": ", circle.y);
  put_length(", \"r\": ", circle.r);
  waiting_ = end - buffer_.data();
  if (json_) {
    if (row.name) append(", \"name\": " + json_string(*row.name));
    if (row.id) append(", \"id\": " + json_string(*row.id));
  } else {
    // JSON input may name only some of its circles, and a name must not be lost.
    if (has_names_ || row.name) append("," + csv_field(row.name.value_or("")));
    if (has_ids_) append("," + csv_field(row.id.value_or("")));
  }
  *room_for(1) = json_ ? '}' : '\n';
  if (++waiting_ > kPrintedAtOnce) flush();
}

void PlacementPrinter::flush() {
  // If the printing fails, a later flush must not repeat it.
  if (waiting_ > 0) print({buffer_.data(), std::exchange(waiting_, 0)});
}

void PlacementPrinter::finish_with(const Json& members) {
  const std::string object = json_text(members);
  const std::size_t first = object.find('\n') + 1;
  finish(object.substr(first, object.rfind("\n}") - first));
}

void PlacementPrinter::finish(const std::string& members) {
  if (!started_) start({});
  if (json_) append("\n  ],\n" + members + "\n}\n");
  flush();
}

}  // namespace packhunt
