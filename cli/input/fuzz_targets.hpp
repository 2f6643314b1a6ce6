#pragma once

#include "fuzz/targets/target.hpp"

namespace packhunt {

/// The reader as `pack` uses it, and as `verify` does. The first byte chooses the options.
FuzzTarget sizes_target();
FuzzTarget packing_target();

/// Draws a table, writes it in a drawn dialect, and requires the same table back or a refusal.
FuzzTarget table_target();

/// One input of that target.
struct TableTrial {
  std::string text;
  std::optional<std::string> refusal{};
  std::optional<std::string> misreading{};
};
TableTrial try_table(ByteSpan bytes);

}  // namespace packhunt
