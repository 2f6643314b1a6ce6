#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace packhunt {

/// A number from a file.
struct Decimal {
  static constexpr std::size_t kMaxDigits = 1000;
  static constexpr int kMaxExponent = 100;

  std::string text;  ///< In plain form, with all its digits.
  double value = 0;  ///< The nearest double.
};

/// Whether a field is meant as a number, even if it is one that will be refused.
bool looks_like_number(std::string_view field);

/// Throws InputError for text that is not a finite number within the limits.
void parse_decimal(std::string_view text, Decimal& out);

enum class DecimalMark { Unknown, Point, Comma };

/// Reads the numbers of one file, and holds them all to the decimal mark that the first one shows.
class NumberReader {
 public:
  explicit NumberReader(DecimalMark mark) : mark_(mark) {}

  DecimalMark mark() const { return mark_; }

  /// `semicolons`: the field came from between semicolons, where a comma is a decimal mark.
  void read(std::string_view field, bool semicolons, Decimal& out);

 private:
  DecimalMark mark_;
};

/// A count of circles. Throws InputError unless it is a whole number within `limit`.
std::size_t parse_count(std::string_view field, std::size_t limit);

}  // namespace packhunt
