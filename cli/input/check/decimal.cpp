#include "cli/input/decimal.hpp"

#include <algorithm>
#include <cmath>

#include "cli/input/check/quick_decimal.hpp"
#include "cli/input/check/refusal.hpp"
#include "cli/input/measure.hpp"
#include "cli/input/vocabulary.hpp"
#include "engine/number_text.hpp"

namespace packhunt {
namespace {

constexpr std::string_view kUnicodeMinus = "\xe2\x88\x92";

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string shown(std::string_view field) { return in_quotes(field, 40); }

/// Like 1,234, where the mark could as well group thousands.
bool may_be_grouped(std::string_view field, std::size_t mark) {
  const std::size_t first = field.find_first_not_of("+-");
  return mark > first && mark - first <= 3 && field[first] != '0' && field.size() - mark == 4 &&
         whole_number(field.substr(mark + 1));
}

DecimalMark mark_of(char c) { return c == ',' ? DecimalMark::Comma : DecimalMark::Point; }

/// The decimal mark, if this number can have only one.
DecimalMark mark_shown_by(std::string_view field) {
  const std::size_t first = field.find_first_of(".,");
  const std::size_t last = field.find_last_of(".,");
  if (first == std::string_view::npos) return DecimalMark::Unknown;
  if (first == last)
    return may_be_grouped(field, first) ? DecimalMark::Unknown : mark_of(field[last]);
  return mark_of(field[first] != field[last] ? field[last] : field[last] == '.' ? ',' : '.');
}

/// The number without `separator`, if that stands only between groups of three digits.
std::optional<std::string> ungrouped(std::string_view field, std::string_view separator) {
  std::size_t at = field.find(separator);
  const std::size_t first = field.find_first_not_of("+-");
  if (at == std::string_view::npos || at <= first || at - first > 3 || field[first] == '0' ||
      !whole_number(field.substr(first, at - first)))
    return std::nullopt;
  std::string plain(field.substr(0, at));
  for (field.remove_prefix(at); field.starts_with(separator); field.remove_prefix(3)) {
    field.remove_prefix(separator.size());
    if (std::min(field.find_first_not_of(kDigits), field.size()) != 3) return std::nullopt;
    plain += field.substr(0, 3);
  }
  return plain.append(field);
}

}  // namespace

std::optional<std::size_t> whole_number(std::string_view field) {
  if (field.empty() || field.size() > 9 || !std::all_of(field.begin(), field.end(), is_digit))
    return std::nullopt;
  return std::stoul(std::string(field));
}

std::optional<std::string> without_group_spaces(std::string_view field) {
  for (const std::string_view separator : {"\u00a0", "\u202f", "\u2009", "'", "’"}) {
    if (auto plain = ungrouped(field, separator)) return plain;
  }
  return std::nullopt;
}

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

bool parse_plain_decimal(std::string_view text, Decimal& out) {
  if (text.size() > Decimal::kMaxDigits) return false;
  double value = QuickDecimal::value_of(text);
  if (value == 0) value = parse_double(text).value_or(NAN);
  if (!(value == 0 || (std::abs(value) >= 1e-100 && std::abs(value) <= 1e100))) return false;
  out.text = text;
  out.value = value;
  return true;
}

void parse_decimal(std::string_view text, Decimal& out) {
  if (parse_plain_decimal(text, out)) return;
  if (text.size() > Decimal::kMaxDigits && looks_like_number(text))
    refuse("{} is past the limit of {} digits", shown(text), Decimal::kMaxDigits);
  const auto value = parse_double(text);
  if (value && !std::isfinite(*value)) refuse("{} is not a finite number", shown(text));
  // With zeros for its digits, a number is within the range of doubles.
  std::string form(text);
  std::replace_if(form.begin(), form.end(), is_digit, '0');
  if (!parse_double(form)) refuse("{} is not a number", shown(text));
  refuse("{0} is past the limit: exponents run from -{1} to {1}", shown(text),
         Decimal::kMaxExponent);
}

Rational exact_value(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return parse_rational(text);
  return parse_rational(text.substr(0, slash)) / parse_rational(text.substr(slash + 1));
}

void NumberReader::settle_mark(std::string_view field, bool semicolons) {
  mark_ = mark_shown_by(field);
  if (mark_ != DecimalMark::Unknown) return;
  const std::size_t at = field.find_first_of(".,");
  const DecimalMark written = mark_of(field[at]);
  const bool is_trusted = trusts_points_ && written == DecimalMark::Point;
  for (const std::string& cell : cells_ahead_ && !is_trusted ? cells_ahead_() : Fields()) {
    const std::string_view number = split_measure(cell).number;
    if (looks_like_number(number)) mark_ = mark_shown_by(number);
    if (mark_ != DecimalMark::Unknown) return;
    if (number.size() <= 3)
      largest_whole_ =
          std::max(largest_whole_, static_cast<double>(whole_number(number).value_or(0)));
  }
  const double value = rough_value(field);
  // Beside 850, 1.125 is nearer as 1125 once the ratio passes √1000. A writer of decimals that
  // prints 850 would not print the zeros of 1.200, so there less will do.
  const double telling_ratio = field.ends_with('0') ? 10 : std::sqrt(1000.0);
  const bool is_usual = (written == DecimalMark::Comma) == semicolons &&
                        largest_whole_ < telling_ratio * std::abs(value);
  if (const bool comma = written == DecimalMark::Comma; !is_trusted && !is_usual) {
    refuse("{} is ambiguous: give --decimal {} if it is {}, or --decimal {} if it is {}",
           shown(field), comma ? "comma" : "point", to_text(value), comma ? "point" : "comma",
           std::string(field).erase(at, 1));
  }
  mark_ = written;
}

void NumberReader::read(std::string_view field, bool semicolons, Decimal& out) {
  if (field.starts_with(kUnicodeMinus)) {
    return read("-" + std::string(field.substr(kUnicodeMinus.size())), semicolons, out);
  }
  if (!looks_like_number(field)) {
    // A plain space may as well part two numbers.
    auto plain = semicolons ? ungrouped(field, " ") : std::nullopt;
    if (!plain) plain = without_group_spaces(field);
    return plain && looks_like_number(*plain) ? read(*plain, semicolons, out)
                                              : parse_decimal(field, out);
  }
  const bool has_comma = field.find(',') != std::string_view::npos;
  if (!has_comma && field.find('.') == std::string_view::npos) {
    parse_decimal(field, out);
    if (out.value < 1000) largest_whole_ = std::max(largest_whole_, out.value);
    return;
  }
  if (mark_ == DecimalMark::Unknown) settle_mark(field, semicolons);
  const bool comma = mark_ == DecimalMark::Comma;
  if (!comma && !has_comma) return parse_decimal(field, out);
  const char* const name = comma ? "comma" : "point";
  const std::string_view other = comma ? "." : ",";
  const bool has_other = field.find(other) != std::string_view::npos;
  std::optional<std::string> plain = has_other ? ungrouped(field, other) : std::string(field);
  if (!plain)
    refuse("{} has a {}, but the decimal mark is a {} (see --decimal)", shown(field),
           comma ? "point" : "comma", name);
  if (has_other && !mark_was_given_ && mark_shown_by(field) != mark_) {
    refuse(
        "{} is ambiguous: give --decimal {} if it is {}, or else write it with the decimal mark of "
        "the other numbers",
        shown(field), name, *plain);
  }
  std::replace(plain->begin(), plain->end(), ',', '.');
  parse_decimal(*plain, out);
}

std::optional<bool> NumberReader::read_length(std::string_view cell, bool semicolons,
                                              Decimal& out) {
  // Nearly every cell of a long file ends here.
  if (mark_ == DecimalMark::Point && parse_plain_decimal(cell, out)) return std::nullopt;
  if (looks_like_number(cell)) {
    read(cell, semicolons, out);
    return std::nullopt;
  }
  const Measure measure = split_measure(cell);
  if (measure.fraction) {
    parse_decimal(length_text(*measure.fraction), out);
  } else if (takes_ratios_ && !measure.ratio.empty()) {
    out = {measure.ratio, nearest_double(exact_value(measure.ratio))};
    Decimal within_limits;
    parse_decimal(to_text(out.value), within_limits);
    has_ratio_ = true;
  } else {
    read(measure.number, semicolons, out);
  }
  const bool was_implied = is_unit_implied_;
  require_unit(measure.unit, cell);
  if (measure.fraction && measure.number == cell) is_unit_implied_ = was_implied;
  return measure.diameter;
}

void NumberReader::require_unit(std::string_view unit, std::string_view where) {
  is_unit_implied_ = is_unit_implied_ && unit.empty();
  if (unit.empty() || unit == unit_) return;
  if (!unit_.empty()) {
    refuse(
        "{} has the unit {}, but {} has {}. Mixed units are not converted; write every length in "
        "one",
        shown(where), unit, in_quotes(unit_from_), unit_);
  }
  unit_ = unit;
  unit_from_ = where;
}

std::size_t parse_count(std::string_view field, std::size_t limit) {
  // As in `3 pcs` or `x3`.
  const std::size_t start = std::min(field.find_first_of(kDigits), field.size());
  const std::size_t end = std::min(field.find_first_not_of(kDigits, start), field.size());
  if (start < end && (start == 0) != (end == field.size()) &&
      is_word_for_pieces(trimmed(start > 0 ? field.substr(0, start) : field.substr(end))) &&
      field.find('-') == std::string_view::npos)
    field = field.substr(start, end - start);
  const std::size_t mark = std::min(field.find_first_of(".,"), field.size());
  if (mark < field.size() && may_be_grouped(field, mark))
    refuse("{} is an ambiguous count; write it in digits alone", shown(field));
  std::string plain(field);
  if (mark < field.size()) plain[mark] = '.';
  const auto count = parse_double(plain);
  if (!count || !(*count >= 0) || *count != std::floor(*count))
    refuse("{} is not a count: a whole number from 0 up", shown(field));
  if (*count > static_cast<double>(limit))
    refuse("{} takes the counts past the limit of 100,000,000 circles", shown(field));
  return static_cast<std::size_t>(*count);
}

}  // namespace packhunt
