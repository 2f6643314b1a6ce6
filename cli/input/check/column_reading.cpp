
#include <algorithm>
#include <cmath>

#include "cli/input/check/left_out.hpp"
#include "cli/input/check/quick_decimal.hpp"
#include "cli/input/check/refusal.hpp"
#include "cli/input/column_choice.hpp"
#include "cli/input/columns.hpp"
#include "cli/input/measure.hpp"
#include "engine/number_text.hpp"

namespace packhunt {

bool Columns::holds_numbers(std::size_t column) const {
  return std::count(at_.begin(), at_.begin() + kCount + 1, column) > 0;
}

std::size_t Columns::numbers_in(const Fields& fields) const {
  std::size_t numbers = 0;
  for (const Role role : {kSize, kX, kY, kCount}) {
    const auto column = at_.at(role);
    if (!column) continue;
    if (*column >= fields.size()) return 0;
    const std::string& text = fields[*column];
    if (text.find_first_of(kDigits) != 0 && !looks_like_measure(text) &&
        !split_measure(text).diameter &&
        !(role == kCount && text.find_first_of(kDigits) != std::string::npos &&
          text.starts_with('x')))
      return 0;
    ++numbers;
  }
  return numbers;
}

Fields Columns::lengths_in(const Fields& fields) const {
  Fields lengths;
  for (const Role role : {kSize, kX, kY}) {
    if (at_.at(role) && *at_.at(role) < fields.size()) lengths.push_back(fields[*at_.at(role)]);
  }
  return lengths;
}

std::string_view Columns::cell(const Fields& fields, Role role) const {
  const std::size_t column = *at_.at(role);
  if (column < fields.size() && !fields[column].empty()) return fields[column];
  if (role > kCount) return "";
  refuse("the {} in column {} is missing", role == kSize ? "size" : kRoleNames.at(role),
         column + 1);
}

void Columns::read_size(const Fields& fields, NumberReader& numbers, bool semicolons,
                        Row& row) const {
  const std::size_t column = *at_[kSize];
  const std::string_view text = cell(fields, kSize);
  const std::optional<bool> sign = numbers.read_length(text, semicolons, row.size);
  if (sign && diameters_ && sign != diameters_) {
    refuse("{} is a {}, but {} holds {}", in_quotes(text), *sign ? "diameter" : "radius",
           title(column), *diameters_ ? "diameters" : "radii");
  }
  if (!sign && !diameters_ && !radii_by_default_) {
    refuse("is {} a radius or a diameter? Give {} for radii, or {} or --diameters", title(column),
           advice("r", column), advice("d", column));
  }
  const bool is_diameter = sign.value_or(holds_diameters());
  // Where only the signs tell, a number without one may have lost it.
  if (!diameters_ && row.reading.rows > 0 && is_diameter != row.is_diameter &&
      sign.has_value() != row.has_sign) {
    refuse(
        "only some sizes have a diameter sign. Give --diameters if all are diameters, or else "
        "write R before each radius");
  }
  row.is_diameter = is_diameter;
  row.has_sign = sign.has_value();
}

// Such a column is harmless while it says 1, or comes first and numbers the rows.
void Columns::refuse_hidden_count(const Fields& fields, std::size_t rows_before) const {
  for (const std::size_t column : perhaps_counts_) {
    const auto value = column < fields.size() ? parse_double(fields[column]) : std::nullopt;
    if (!value || *value == 1 || *value < 0 || *value != std::floor(*value)) continue;
    const double offset = *value - static_cast<double>(rows_before);
    if (column < at_[kSize] && (offset == 0 || offset == 1)) continue;
    refuse("is {} a quantity? Give {} if it is, or {} if it is not", title(column),
           advice("count", column), advice("ignore", column));
  }
}

void Columns::refuse_hidden_geometry(const Fields& fields, std::size_t line) const {
  const auto text = [&](std::size_t i) {
    return i < fields.size() ? std::string_view(fields[i]) : "";
  };
  for (const std::size_t column : perhaps_shapes_) {
    if (may_be_lengths(text(column)))
      refuse_to_leave_out({title(column)}, " " + advice("ignore", column), line);
    if (!names_no_circle(text(column))) continue;
    refuse("{} is {}, and only circles are judged. If it is one, give {}", title(column),
           in_quotes(text(column)), advice("ignore", column));
  }
  const auto holds_some = [&](std::size_t i) {
    return text(i).find_first_of("0123456789[") != std::string_view::npos ||
           !other_shape_in(text(i), true).empty();
  };
  if (std::none_of(perhaps_geometry_.begin(), perhaps_geometry_.end(), holds_some)) return;
  Fields titles;
  std::string options;
  for (const std::size_t column : perhaps_geometry_) {
    titles.push_back(title(column));
    options += " " + advice("ignore", column);
  }
  refuse_to_leave_out(titles, options, line);
}

bool Columns::read_plain(std::string_view line, char delimiter, std::size_t width, Row& row) const {
  if (at_[kCount] || at_[kName] || at_[kId] || at_[kUnit] || at_[kPacking] ||
      !perhaps_counts_.empty() || !perhaps_geometry_.empty() || !perhaps_shapes_.empty())
    return false;
  if (at_[kSize] >= width || at_[kX] >= width || at_[kY] >= width) return false;
  for (std::size_t column = 0; column < width; ++column) {
    const std::size_t end = column + 1 < width ? line.find(delimiter) : line.size();
    if (end == std::string_view::npos) return false;
    const std::string_view text = line.substr(0, end);
    line.remove_prefix(std::min(end + 1, line.size()));
    Decimal* const length = column == at_[kX]                         ? &row.x
                            : column == at_[kY]                       ? &row.y
                            : column == at_[kSize] && !common_radius_ ? &row.size
                                                                      : nullptr;
    if (length != nullptr ? !parse_plain_decimal(text, *length)
                          : QuickDecimal::value_of(text) == 0 && !parse_double(text))
      return false;
  }
  ++row.reading.rows;
  return true;
}

void Columns::read(const Fields& fields, NumberReader& numbers, bool semicolons,
                   std::size_t& counted, Row& row) const {
  const auto label =
      std::find_if(fields.begin(), fields.end(), [](const auto& f) { return !f.empty(); });
  if (label != fields.end() && is_total(*label)) {
    refuse(
        "{} looks like a row of totals. Put # and a space before it, or rename it if it is a "
        "circle",
        in_quotes(*label));
  }
  for (const Role role : {kSize, kX, kY}) {
    if (!units_.at(role).empty()) numbers.require_unit(units_.at(role), names_[*at_.at(role)]);
  }
  if (at_[kUnit]) numbers.require_unit(length_unit(cell(fields, kUnit)), cell(fields, kUnit));
  if (common_radius_) {
    row.size = *common_radius_;
  } else {
    read_size(fields, numbers, semicolons, row);
  }
  for (const Role role : {kX, kY}) {
    if (at_.at(role) &&
        numbers.read_length(cell(fields, role), semicolons, role == kX ? row.x : row.y))
      refuse("{} is a size, not a coordinate", in_quotes(cell(fields, role)));
  }
  refuse_hidden_count(fields, row.reading.rows);
  refuse_hidden_geometry(fields, row.line);
  row.count =
      at_[kCount] ? parse_count(cell(fields, kCount), ReadOptions::kMaxCounted - counted) : 1;
  if (at_[kCount]) counted += row.count;
  row.name = at_[kName] ? std::optional<std::string>(cell(fields, kName)) : std::nullopt;
  row.id = at_[kId] ? std::optional<std::string>(cell(fields, kId)) : std::nullopt;
  ++row.reading.rows;
  if (row.reading.unit != numbers.unit()) row.reading.unit = numbers.unit();
}

}  // namespace packhunt
