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

}  // namespace packhunt
