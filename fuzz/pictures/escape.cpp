#include "fuzz/pictures/escape.hpp"

#include <fmt/core.h>

#include <bit>

namespace packhunt {
namespace {

constexpr char32_t kReplacement = 0xfffd;
constexpr std::string_view kReplacementBytes = "\xef\xbf\xbd";
constexpr std::size_t kMaxDxfText = 240;

struct Character {
  char32_t code;
  std::string_view bytes;
};

/// Takes one character off the front of UTF-8 text. A stray byte gives U+FFFD.
Character take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto length = static_cast<std::size_t>(lead < 0x80 ? 1 : std::countl_one(lead));
  char32_t code = lead < 0x80 ? lead : lead & (0x7fU >> length);
  bool valid = lead < 0x80 || (length >= 2 && length <= 4 && length <= text.size());
  for (std::size_t i = 1; valid && i < length; ++i) {
    valid = (text[i] & 0xc0) == 0x80;
    code = code << 6 | (text[i] & 0x3f);
  }
  if (valid && length > 1) valid = code >= (length == 2 ? 0x80U : 1U << (5 * length - 4));
  valid = valid && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  const Character character =
      valid ? Character{code, text.substr(0, length)} : Character{kReplacement, kReplacementBytes};
  text.remove_prefix(valid ? length : 1);
  return character;
}

}  // namespace

std::string xml_text(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const Character c = take_character(text);
    if (c.code == '&' || c.code == '<' || c.code == '>' || c.code == '"' || c.code == '\'') {
      out += c.code == '&'   ? "&amp;"
             : c.code == '<' ? "&lt;"
             : c.code == '>' ? "&gt;"
             : c.code == '"' ? "&quot;"
                             : "&#39;";
    } else {
      const bool forbidden = (c.code < ' ' && c.code != '\t' && c.code != '\n') ||
                             c.code == 0xfffe || c.code == 0xffff;
      out += forbidden ? kReplacementBytes : c.bytes;
    }
  }
  return out;
}

std::string csv_field(std::string_view text) {
  const std::size_t active = text.find_first_of("=+-@\t\r");
  std::string field =
      active != std::string_view::npos && active == text.find_first_not_of(' ') ? "'" : "";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  // Semicolons and tabs too: some spreadsheets split on those, and a formula could follow one.
  return field.find_first_of(",;\"\t\r\n") == std::string::npos ? field : '"' + field + '"';
}

std::string dxf_text(std::string_view text) {
  std::string out;
  while (!text.empty() && out.size() < kMaxDxfText) {
    const char32_t code = take_character(text).code;
    if (code < ' ') {
      out += ' ';
    } else if (code >= 0x7f || code == '\\' || code == '%' || code == '^') {
      out += fmt::format("\\U+{:04X}", static_cast<int>(code > 0xffff ? kReplacement : code));
    } else {
      out += static_cast<char>(code);
    }
  }
  return out;
}

}  // namespace packhunt
