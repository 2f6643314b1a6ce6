#include "cli/input/measure.hpp"

#include <array>
#include <bit>

#include "cli/input/decimal.hpp"
#include "cli/input/vocabulary.hpp"

namespace packhunt {
namespace {

constexpr std::array<std::string_view, 7> kDiameterSigns{"Ø", "ø", "⌀", "∅", "Φ", "φ", "ϕ"};
constexpr std::array<std::pair<std::string_view, double>, 7> kFractionSigns{
    {{"½", 0.5}, {"¼", 0.25}, {"¾", 0.75}, {"⅛", 0.125}, {"⅜", 0.375}, {"⅝", 0.625}, {"⅞", 0.875}}};
/// Rules and drills are divided no finer.
constexpr std::size_t kFinestDivision = 128;

/// `1 1/2`, `1-1/2`, `3/4` or `1½`. Any other pair around a slash may be a date or two diameters.
std::optional<double> inch_fraction(std::string_view text) {
  const double sign = text.starts_with('-') ? -1 : 1;
  if (sign < 0) text.remove_prefix(1);
  std::optional<double> part;
  for (const auto& [symbol, value] : kFractionSigns) {
    if (part || !text.ends_with(symbol)) continue;
    part = value;
    text.remove_suffix(symbol.size());
  }
  for (const std::string_view slash : {"/", "⁄"}) {
    const std::size_t at = text.find(slash);
    if (part || at == std::string_view::npos) continue;
    const std::size_t start = text.substr(0, at).find_last_not_of(kDigits) + 1;
    const auto above = whole_number(text.substr(start, at - start));
    const auto below = whole_number(text.substr(at + slash.size()));
    if (!above || !below || *above >= *below || *below > kFinestDivision ||
        !std::has_single_bit(*below))
      return std::nullopt;
    part = static_cast<double>(*above) / static_cast<double>(*below);
    text = text.substr(0, start);
  }
  if (text.size() > 1 && text.ends_with('-')) text.remove_suffix(1);
  const auto whole = trimmed(text).empty() ? 0 : whole_number(trimmed(text));
  if (!part || !whole) return std::nullopt;
  return sign * (static_cast<double>(*whole) + *part);
}

/// Where the number ends: after its last digit or fraction sign.
std::size_t end_of_number(std::string_view cell) {
  std::size_t end = cell.find_last_of(kDigits) + 1;
  for (const auto& sign : kFractionSigns) {
    const std::size_t at = cell.rfind(sign.first);
    if (at != std::string_view::npos) end = std::max(end, at + sign.first.size());
  }
  return end;
}

bool is_diameter_sign(std::string_view text) {
  return std::count(kDiameterSigns.begin(), kDiameterSigns.end(), text) > 0;
}

/// Reads text beside the number, if all of it is a word or sign for a radius or a diameter.
bool take_sign(std::string_view text, Measure& measure) {
  const Meaning meaning = meaning_of(text);
  if (meaning.kind != Meaning::kSize || !meaning.sure || measure.diameter) return false;
  measure.diameter = meaning.diameters;
  if (!meaning.unit.empty()) measure.unit = meaning.unit;
  return true;
}

}  // namespace

Measure split_measure(std::string_view cell) {
  if (looks_like_number(cell)) return {cell};
  Measure measure{cell};
  const std::size_t end = end_of_number(cell);
  if (end == 0) return {cell};
  const std::string_view after = trimmed(cell.substr(end));
  // `40mm+` and `40 mm?` say more than a length.
  if (after.find_first_not_of(".\"' ") != std::string_view::npos &&
      after.find_first_of("+-?/*<>~%^") != std::string_view::npos)
    return {cell};
  measure.unit = length_unit(after);
  if (!after.empty() && measure.unit.empty() && !take_sign(after, measure)) return {cell};
  std::size_t start = std::min(cell.find_first_of("0123456789+-<>~"), end);
  for (const auto& sign : kFractionSigns) start = std::min(start, cell.find(sign.first));
  if (start > 0 && (cell[start - 1] == '.' || cell[start - 1] == ',')) --start;
  // The point of `dia.40` could belong to either.
  if (start > 0 && cell[start] == '.' &&
      std::isalpha(static_cast<unsigned char>(cell[start - 1])) != 0)
    return {cell};
  if (start > 0 && !take_sign(cell.substr(0, start), measure)) start = 0;
  measure.number = cell.substr(start, end - start);
  measure.fraction = inch_fraction(measure.number);
  if (measure.fraction && measure.unit.empty()) measure.unit = "in";
  return measure;
}

bool looks_like_measure(std::string_view cell) {
  if (looks_like_number(cell)) return true;
  if (cell.empty() || std::isalpha(static_cast<unsigned char>(cell.front())) != 0) return false;
  const Measure measure = split_measure(cell);
  return measure.fraction ||
         looks_like_number(
             without_group_spaces(measure.number).value_or(std::string(measure.number)));
}

void join_measures(Fields& fields, bool fractions) {
  Fields joined;
  for (std::string& field : fields) {
    if (joined.empty() || field.empty()) {
      joined.push_back(std::move(field));
      continue;
    }
    const std::string& last = joined.back();
    const bool is_number = looks_like_number(field);
    const bool belongs = (is_diameter_sign(last) && looks_like_measure(field)) ||
                         field.front() == '(' ||
                         (!is_number && !length_unit(field).empty() && looks_like_measure(last)) ||
                         (!is_number && fractions && split_measure(field).fraction &&
                          whole_number(split_measure(last).number));
    if (belongs) {
      joined.back() += " " + field;
    } else {
      joined.push_back(std::move(field));
    }
  }
  fields = std::move(joined);
}

}  // namespace packhunt
