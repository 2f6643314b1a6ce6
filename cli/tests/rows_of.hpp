#pragma once

#include <fmt/core.h>

#include "cli/input/reader.hpp"
#include "engine/input_error.hpp"

namespace packhunt {

/// The rows as `radius[*count][@x,y][=name]`, with `|` between packings, then the error if there is
/// one.
inline std::string rows_of(const std::string& text, const ReadOptions& options = {},
                           const std::string& encoding = "") {
  std::string rows;
  std::size_t part = 1;
  try {
    TextSource source = TextSource::of_bytes(text, encoding);
    read_rows(source, options, [&](const Row& row) {
      if (std::exchange(part, row.reading.part.number) != row.reading.part.number && !rows.empty())
        rows += " |";
      rows += fmt::format("{}{}", rows.empty() ? "" : " ", row.radius());
      if (row.count != 1) rows += fmt::format("*{}", row.count);
      if (options.needs_centres) rows += "@" + row.x.text + "," + row.y.text;
      if (row.name) rows += "=" + *row.name;
      return true;
    });
  } catch (const InputError& error) {
    rows += std::string(" ! ") + error.what();
  }
  return rows;
}

}  // namespace packhunt
