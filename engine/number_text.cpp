#include "engine/number_text.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cstdint>

namespace packhunt {

std::string to_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), value).ptr};
}

void append_length(std::string& out, double value) {
  // Every multiple of Rounding's grid has these bits clear.
  constexpr std::uint64_t kLowBits = (std::uint64_t{1} << 29) - 1;
  constexpr int kAllDigits = 160;
  if ((std::bit_cast<std::uint64_t>(value) & kLowBits) == 0) {
    std::array<char, kAllDigits + 16> text{};
    const auto written =
        std::to_chars(text.begin(), text.end(), value, std::chars_format::general, kAllDigits);
    out.append(text.data(), written.ptr);
    return;
  }
  std::array<char, 32> text{};
  out.append(text.data(), std::to_chars(text.begin(), text.end(), value).ptr);
}

std::string length_text(double value) {
  std::string text;
  append_length(text, value);
  return text;
}

std::optional<double> parse_double(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc{} || result.ptr != end) return std::nullopt;
  return value;
}

}  // namespace packhunt
