#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace packhunt {

// What people call things in their files, in English, German, French and Spanish.

/// The words of a name in lower case and without accents. `outerDia` is two and `O.D.` is one.
std::vector<std::string> words_of(std::string_view name);

/// What a column's name, or a JSON key, says that it holds.
struct Meaning {
  enum Kind { kNothing, kSize, kX, kY, kCentre, kCount, kName, kId, kUnit, kPacking, kIndex };

  Kind kind = kNothing;
  /// False for `Size`, `Bend radius` or `Number`, which may mean something else.
  bool sure = false;
  std::optional<bool> diameters{};
  bool spelled_out = false;  ///< Not a letter or two, which a row's text could be as well.
  bool french = false;
  bool decimal_comma = false;  ///< The word is from a language that writes one.
  std::string_view unit{};
};

Meaning meaning_of(std::string_view name);

/// The short name of a unit of length, such as `in` for `Zoll` or `"`. Empty for any other text.
std::string_view length_unit(std::string_view text);
/// Such as `pcs` or `Stk`.
bool is_word_for_pieces(std::string_view text);
bool is_word_for_container(std::string_view word);
/// The label of a row of totals.
bool is_total(std::string_view label);
/// Whether the text speaks of diameters and not of radii.
bool speaks_of_diameters(std::string_view text);

}  // namespace packhunt
