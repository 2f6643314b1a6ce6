#pragma once

#include <string>
#include <string_view>

namespace packhunt {

/// Untrusted text made safe for a terminal: control characters become `?`, and what lies past
/// `limit` bytes becomes `...`.
inline std::string printable(std::string_view text, std::size_t limit = 60) {
  while (limit > 0 && limit < text.size() && (text[limit] & 0xc0) == 0x80) --limit;
  std::string shown(text.substr(0, limit));
  for (char& c : shown) {
    if (static_cast<unsigned char>(c) < 0x20 || c == 0x7f) c = '?';
  }
  return text.size() > limit ? shown + "..." : shown;
}

/// Untrusted text in quotes, for a message.
inline std::string in_quotes(std::string_view text, std::size_t limit = 60) {
  return "'" + printable(text, limit) + "'";
}

/// `1 circle` or `2 circles`.
inline std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace packhunt
