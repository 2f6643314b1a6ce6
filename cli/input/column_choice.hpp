#pragma once

#include <optional>
#include <string>

#include "cli/input/columns.hpp"

namespace packhunt {

/// As --column spells each role.
inline constexpr std::array<const char*, Columns::kRoles> kRoleNames{
    "r", "x", "y", "count", "name", "id", "unit", "packing"};
/// What a name must mean to give each role.
inline constexpr std::array<Meaning::Kind, Columns::kRoles> kRoleKinds{
    Meaning::kSize, Meaning::kX,  Meaning::kY,    Meaning::kCount,
    Meaning::kName, Meaning::kId, Meaning::kUnit, Meaning::kPacking};

/// One --column: `NAME`, `NUMBER`, or either after `ROLE=`.
struct ColumnChoice {
  explicit ColumnChoice(std::string_view text);

  /// Throws InputError if two columns have the name.
  std::optional<std::size_t> find_in(const Fields& names) const;

  std::optional<Columns::Role> role = Columns::kSize;  ///< Not set for `ignore=`.
  std::optional<bool> diameters;
  std::string name;
  std::size_t number = 0;  ///< From 1.
};

/// Without the blanks around it, and with one space for any run of them inside.
std::string lower_case(std::string_view text);

}  // namespace packhunt
