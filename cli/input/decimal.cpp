#include "cli/input/decimal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/input_error.hpp"
#include "engine/number_text.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr std::string_view kUnicodeMinus = "\xe2\x88\x92";

bool is_digit(char c) { return c >= '0' && c <= '9'; }

[[noreturn]] void refuse_field(std::string_view field, const std::string& cause) {
  throw InputError("'" + printable(field, 40) + "' " + cause);
}

/// Like 1,234, where the mark could as well group thousands.
bool may_be_grouped(std::string_view field, std::size_t mark) {
  const std::size_t first = field.find_first_not_of("+-");
  return mark > first && mark - first <= 3 && field[first] != '0' && field.size() - mark == 4;
}

}  // namespace

bool looks_like_number(std::string_view field) {
  if (field.starts_with(kUnicodeMinus)) field.remove_prefix(kUnicodeMinus.size());
  const bool numeric = std::all_of(field.begin(), field.end(), [](char c) {
    return is_digit(c) || c == '.' || c == ',' || c == '-' || c == '+' || c == 'e' || c == 'E';
  });
  // A date is a title.
  if (numeric && std::count(field.begin(), field.end(), '-') < 2) {
    return std::any_of(field.begin(), field.end(), is_digit);
  }
  return parse_double(field).has_value();
}

void parse_decimal(std::string_view text, Decimal& out) {
  if (text.size() > Decimal::kMaxDigits && looks_like_number(text)) {
    refuse_field(text, fmt::format("is past the limit of {} digits", Decimal::kMaxDigits));
  }
  const auto value = parse_double(text);
  if (value && !std::isfinite(*value)) refuse_field(text, "is not a finite number");
  const bool in_range =
      value && (*value == 0 || (std::abs(*value) >= 1e-100 && std::abs(*value) <= 1e100));
  if (!in_range) {
    const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
    const bool well_formed =
        parse_double(text.substr(0, std::min<std::size_t>(mark, 200))) && looks_like_number(text) &&
        (mark == text.size() ? text.size() > 100
                             : parse_double(text.substr(mark + 1, 20)).has_value());
    if (!value && !well_formed) refuse_field(text, "is not a number");
    refuse_field(text, fmt::format("is past the limit: exponents run from -{0} to {0}",
                                   Decimal::kMaxExponent));
  }
  out.text = text;
  out.value = *value;
}

void NumberReader::read(std::string_view field, bool semicolons, Decimal& out) {
  if (field.starts_with(kUnicodeMinus)) {
    return read("-" + std::string(field.substr(kUnicodeMinus.size())), semicolons, out);
  }
  const std::size_t comma = field.find(',');
  const bool has_point = field.find('.') != std::string_view::npos;
  if (comma == std::string_view::npos || !looks_like_number(field)) {
    parse_decimal(field, out);
    if (has_point && mark_ == DecimalMark::Comma) {
      refuse_field(field, "has a point, but the decimal mark is a comma (see --decimal)");
    }
    if (has_point) mark_ = DecimalMark::Point;
    return;
  }
  if (has_point || field.rfind(',') != comma)
    refuse_field(field, "groups its digits; save it without thousands separators");
  if (mark_ == DecimalMark::Point)
    refuse_field(field, "has a comma, but the decimal mark is a point (see --decimal)");
  if (mark_ == DecimalMark::Unknown && !semicolons && may_be_grouped(field, comma)) {
    refuse_field(field,
                 "is ambiguous: the comma may group thousands. If it is a decimal mark, give "
                 "--decimal comma");
  }
  std::string plain(field);
  plain[comma] = '.';
  parse_decimal(plain, out);
  mark_ = DecimalMark::Comma;
}

std::size_t parse_count(std::string_view field, std::size_t limit) {
  const std::size_t mark = std::min(field.find_first_of(".,"), field.size());
  if (mark < field.size() && may_be_grouped(field, mark)) {
    refuse_field(field, "is an ambiguous count; write it in digits alone");
  }
  std::string plain(field);
  if (mark < field.size()) plain[mark] = '.';
  const auto count = parse_double(plain);
  if (!count || !(*count >= 0) || *count != std::floor(*count))
    refuse_field(field, "is not a count: a whole number from 0 up");
  if (*count > static_cast<double>(limit))
    refuse_field(field, "takes the counts past the limit of 100,000,000 circles");
  return static_cast<std::size_t>(*count);
}

}  // namespace packhunt
