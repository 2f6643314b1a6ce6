#include "generators/digits.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>

#include "engine/number_text.hpp"

namespace packhunt {

int significant_digits(double value) {
  std::array<char, 32> text{};
  char* end =
      std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific)
          .ptr;
  return static_cast<int>(std::count_if(text.data(), std::find(text.data(), end, 'e'),
                                        [](char c) { return c >= '0'; }));
}

double rounded(double value, int digits, int steps) {
  std::array<char, 40> buffer{};
  char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                            std::chars_format::scientific, digits - 1)
                  .ptr;
  std::string text(buffer.data(), end);
  std::erase(text, '.');
  const std::size_t mark = text.find('e');
  const long long mantissa = std::stoll(text.substr(0, mark)) + steps;
  const int exponent = std::stoi(text.substr(mark + 1)) - digits + 1;
  return parse_double(std::to_string(mantissa) + "e" + std::to_string(exponent)).value_or(value);
}

}  // namespace packhunt
