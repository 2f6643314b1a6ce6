#include "cli/input/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "engine/input_error.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr std::array<const char*, Columns::kRoles> kRoleNames{"r", "x", "y", "count", "name", "id"};

struct Meaning {
  Columns::Role role = Columns::kSize;
  std::optional<bool> diameters{};
};

std::string lower_case(std::string_view text) {
  std::string lower(trimmed(text));
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lower;
}

/// A unit may follow the name, as in `Radius (mm)` or `radius_mm`.
std::optional<Meaning> meaning_of(std::string_view name) {
  constexpr Meaning kRadius{Columns::kSize, false};
  constexpr Meaning kDiameter{Columns::kSize, true};
  static const std::map<std::string, Meaning, std::less<>> known{{"r", kRadius},
                                                                 {"radius", kRadius},
                                                                 {"radii", kRadius},
                                                                 {"d", kDiameter},
                                                                 {"dia", kDiameter},
                                                                 {"diameter", kDiameter},
                                                                 {"diameters", kDiameter},
                                                                 {"x", {Columns::kX}},
                                                                 {"y", {Columns::kY}},
                                                                 {"count", {Columns::kCount}},
                                                                 {"quantity", {Columns::kCount}},
                                                                 {"qty", {Columns::kCount}},
                                                                 {"name", {Columns::kName}},
                                                                 {"id", {Columns::kId}}};
  std::string plain = lower_case(name.substr(0, name.find_first_of("([")));
  for (const std::string_view unit : {"_mm", "_cm", "_m", "_in", " mm", " cm"}) {
    if (plain.ends_with(unit)) plain.resize(plain.size() - unit.size());
  }
  const auto found = known.find(plain);
  return found == known.end() ? std::nullopt : std::optional(found->second);
}

bool is_total(std::string_view label) {
  if (label.size() > 12 || looks_like_number(label)) return false;
  const std::string word = lower_case(label.substr(0, label.find(':')));
  return word == "total" || word == "totals" || word == "subtotal" || word == "grand total" ||
         word == "sum";
}

/// One --column.
struct Choice {
  explicit Choice(std::string_view text) : name(lower_case(text)) {
    const std::size_t equals = text.find('=');
    const auto role =
        equals == std::string_view::npos ? std::nullopt : meaning_of(text.substr(0, equals));
    if (role) {
      meaning = *role;
      name = lower_case(text.substr(equals + 1));
    }
    if (!name.empty() && name.size() < 7 &&
        name.find_first_not_of("0123456789") == std::string::npos) {
      number = std::stoul(name);
    }
  }

  std::optional<std::size_t> find_in(const Fields& names) const {
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (number > 0 ? i + 1 != number : lower_case(names[i]) != name) continue;
      if (found)
        throw InputError("two columns are named '" + printable(names[i]) +
                         "'; give --column its number");
      found = i;
    }
    return found;
  }

  Meaning meaning;
  std::string name;
  std::size_t number = 0;  ///< From 1.
};

bool is_diameter_column(const std::string& name, std::optional<bool> stated, bool flag) {
  const auto meaning = meaning_of(name);
  if (!stated && meaning) stated = meaning->diameters;
  if (stated == false && flag)
    throw InputError("--diameters contradicts column '" + printable(name) + "', which holds radii");
  if (!stated && !flag && lower_case(name).find("dia") != std::string::npos) {
    throw InputError(
        "column '" + printable(name) +
        "' may hold diameters; give --diameters, or --column r=NAME if it holds radii");
  }
  return stated.value_or(flag);
}

}  // namespace

bool columns_are_numbered(const ReadOptions& options) {
  return std::all_of(options.columns.begin(), options.columns.end(),
                     [](const std::string& text) { return Choice(text).number > 0; });
}

bool Columns::is_known_name(std::string_view name) { return meaning_of(name).has_value(); }

bool Columns::names_sizes(const Fields& names, const ReadOptions& options) {
  for (const std::string& text : options.columns) {
    const Choice choice(text);
    if (choice.meaning.role != kSize) continue;
    const auto found = choice.find_in(names);
    return found && (choice.number == 0 || !looks_like_number(names[*found]));
  }
  return std::any_of(names.begin(), names.end(), [](const std::string& name) {
    const auto meaning = meaning_of(name);
    return meaning && meaning->role == kSize;
  });
}

std::optional<Columns> Columns::by_name(const Fields& names, const ReadOptions& options) {
  if (!names_sizes(names, options)) return std::nullopt;
  Columns columns;
  std::optional<bool> stated;
  for (const std::string& text : options.columns) {
    const Choice choice(text);
    const auto found = columns.at_.at(choice.meaning.role) = choice.find_in(names);
    if (!found) throw InputError("there is no column '" + printable(text) + "'");
    if (choice.meaning.role == kSize) stated = choice.meaning.diameters;
  }
  const auto chosen = columns.at_;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto meaning = meaning_of(names[i]);
    if (!meaning || chosen.at(meaning->role) ||
        std::find(chosen.begin(), chosen.end(), i) != chosen.end())
      continue;
    std::optional<std::size_t>& column = columns.at_.at(meaning->role);
    if (column) {
      throw InputError(fmt::format(
          "columns '{}' and '{}' are ambiguous; choose with --column {}NAME",
          printable(names[*column]), printable(names[i]),
          meaning->role == kSize ? "" : kRoleNames.at(meaning->role) + std::string("=")));
    }
    column = i;
  }
  if (!columns.at_[kSize]) return std::nullopt;
  columns.diameters_ = is_diameter_column(names[*columns.at_[kSize]], stated, options.diameters);
  columns.check_needs(options);
  return columns;
}

Columns Columns::by_position(const Fields& row, const ReadOptions& options) {
  Columns columns;
  columns.diameters_ = options.diameters;
  const bool indexed =
      row.size() == 4 && row[0].find_first_not_of("0123456789") == std::string::npos;
  if (row.size() == 3 || indexed) {
    columns.at_[kX] = row.size() - 3;
    columns.at_[kY] = row.size() - 2;
    columns.at_[kSize] = row.size() - 1;
  }
  for (const std::string& text : options.columns) {
    const Choice choice(text);
    if (choice.number == 0)
      throw InputError("there is no header with a column '" + printable(text) + "'");
    columns.at_.at(choice.meaning.role) = choice.number - 1;
    columns.diameters_ = choice.meaning.diameters.value_or(columns.diameters_);
  }
  if (!columns.at_[kSize]) {
    throw InputError(fmt::format(
        "a row of {} without a header is not `x y r` or `index x y r`; {}", row.size(),
        options.needs_centres ? "give --column x=N --column y=N --column r=N"
                              : "give --column N for the sizes, or --list if every number is one"));
  }
  columns.check_needs(options);
  return columns;
}

void Columns::check_needs(const ReadOptions& options) {
  if (!at_[kName]) std::swap(at_[kName], at_[kId]);
  if (!options.needs_centres) {
    at_[kX] = at_[kY] = std::nullopt;
  } else if (!at_[kX] || !at_[kY]) {
    throw InputError(
        "a packing needs the columns x and y; name them with --column x=NAME --column y=NAME");
  }
}

void Columns::read(const Fields& fields, NumberReader& numbers, bool semicolons,
                   std::size_t& counted, Row& row) const {
  const auto cell = [&](Role role) -> std::string_view {
    const std::size_t column = *at_.at(role);
    if (column < fields.size() && !fields[column].empty()) return fields[column];
    if (role == kName || role == kId) return "";
    throw InputError(fmt::format("the {} in column {} is missing",
                                 role == kSize ? "size" : kRoleNames.at(role), column + 1));
  };
  if (!fields.empty() && is_total(fields.front())) {
    throw InputError("'" + printable(fields.front()) +
                     "' looks like a row of totals. Put # and a space before it, or rename it if "
                     "it is a circle");
  }
  numbers.read(cell(kSize), semicolons, row.size);
  row.is_diameter = diameters_;
  if (at_[kX]) numbers.read(cell(kX), semicolons, row.x);
  if (at_[kY]) numbers.read(cell(kY), semicolons, row.y);
  row.count = at_[kCount] ? parse_count(cell(kCount), ReadOptions::kMaxCounted - counted) : 1;
  if (at_[kCount]) counted += row.count;
  row.name = at_[kName] ? std::optional<std::string>(cell(kName)) : std::nullopt;
  row.id = at_[kId] ? std::optional<std::string>(cell(kId)) : std::nullopt;
}

}  // namespace packhunt
