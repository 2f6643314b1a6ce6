#pragma once

#include <iconv.h>

#include <string>
#include <string_view>

namespace packhunt {

/// Turns a stream of bytes into UTF-8, piece by piece.
class Decoder {
 public:
  /// Throws InputError for an encoding that the system does not know.
  explicit Decoder(const std::string& encoding);
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder();

  /// Appends what can be decoded so far. False at a byte that the encoding does not allow.
  bool decode(std::string_view bytes, std::string& out);
  /// Appends a last character, which some code pages hold back in case an accent follows.
  void finish(std::string& out);
  bool is_inside_a_character() const { return !pending_.empty(); }

 private:
  iconv_t converter_;
  std::string pending_;
};

/// UTF-16 or UTF-32 if the first bytes show it, by a byte-order mark or by their zeros. Else empty.
std::string wide_encoding_of(std::string_view start);

bool is_utf8(std::string_view text);

}  // namespace packhunt
