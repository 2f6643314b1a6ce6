#pragma once

#include <span>

#include "cli/input/columns.hpp"

namespace packhunt {

/// So many rows are enough to tell one layout from another.
inline constexpr std::size_t kSampleRows = 500;

/// The columns of a table that does not name them, from its first rows. The first `labels` cells of
/// each row are known to be no data. Throws InputError where two layouts are plausible.
///
/// JSON's triples have no rival, so only `in_text` are they doubted.
Columns guess_columns(std::span<const Fields> rows, std::size_t labels, bool in_text,
                      const ReadOptions& options);

}  // namespace packhunt
