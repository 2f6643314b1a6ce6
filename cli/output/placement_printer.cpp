#include "cli/output/placement_printer.hpp"

#include "cli/output/terminal.hpp"
#include "engine/number_text.hpp"
#include "fuzz/pictures/escape.hpp"

namespace packhunt {

void PlacementPrinter::start(const Row& first) {
  started_ = true;
  has_names_ = first.name.has_value();
  has_ids_ = first.id.has_value();
  if (!json_) {
    buffer_ +=
        std::string("index,x,y,r") + (has_names_ ? ",name" : "") + (has_ids_ ? ",id\n" : "\n");
    return;
  }
  buffer_ += "{\n";
  if (container_) {
    buffer_ += "  \"container\": [" + length_text(container_->width()) + ", " +
               length_text(container_->height()) + "],\n";
  }
  buffer_ += "  \"circles\": [";
}

void PlacementPrinter::add(std::size_t index, const Circle& circle, const Row& row) {
  if (started_ && json_) buffer_ += ',';
  if (!started_) start(row);
  if (json_) buffer_ += "\n    {\"index\": ";
  buffer_ += std::to_string(index);
  for (const auto& [key, value] :
       {std::pair(", \"x\": ", circle.x), {", \"y\": ", circle.y}, {", \"r\": ", circle.r}}) {
    buffer_ += json_ ? key : ",";
    if (json_ && value - value != 0) {
      buffer_ += "null";
    } else {
      append_length(buffer_, value);
    }
  }
  if (json_) {
    if (row.name) buffer_ += ", \"name\": " + json_string(*row.name);
    if (row.id) buffer_ += ", \"id\": " + json_string(*row.id);
  } else {
    // JSON input may name only some of its circles, and a name must not be lost.
    if (has_names_ || row.name) buffer_ += "," + csv_field(row.name.value_or(""));
    if (has_ids_) buffer_ += "," + csv_field(row.id.value_or(""));
  }
  buffer_ += json_ ? '}' : '\n';
  if (buffer_.size() > kPrintedAtOnce) flush();
}

void PlacementPrinter::flush() {
  if (!buffer_.empty()) print(std::exchange(buffer_, {}));
}

void PlacementPrinter::finish_with(const Json& members) {
  const std::string object = json_text(members);
  const std::size_t first = object.find('\n') + 1;
  finish(object.substr(first, object.rfind("\n}") - first));
}

void PlacementPrinter::finish(const std::string& members) {
  if (!started_) start({});
  if (json_) buffer_ += "\n  ],\n" + members + "\n}\n";
  flush();
}

}  // namespace packhunt
