#pragma once

#include <array>
#include <optional>

#include "cli/input/fields.hpp"
#include "cli/input/row.hpp"

namespace packhunt {

/// Which field of a row holds what.
class Columns {
 public:
  /// From a header or an object's keys. Nothing if none of them names the sizes. Throws InputError
  /// if they are ambiguous, or lack a column that is needed.
  static std::optional<Columns> by_name(const Fields& names, const ReadOptions& options);
  /// For a row without a header: by --column, or as `x y r` or `index x y r`. Throws InputError.
  static Columns by_position(const Fields& row, const ReadOptions& options);

  static bool is_known_name(std::string_view name);
  static bool names_sizes(const Fields& names, const ReadOptions& options);

  bool holds_diameters() const { return diameters_; }

  /// `counted` is the number of circles that counts have expanded to so far.
  void read(const Fields& fields, NumberReader& numbers, bool semicolons, std::size_t& counted,
            Row& row) const;

  enum Role { kSize, kX, kY, kCount, kName, kId, kRoles };

 private:
  void check_needs(const ReadOptions& options);

  std::array<std::optional<std::size_t>, kRoles> at_;
  bool diameters_ = false;
};

/// Whether every --column gives a number, so that no header is needed.
bool columns_are_numbered(const ReadOptions& options);

}  // namespace packhunt
