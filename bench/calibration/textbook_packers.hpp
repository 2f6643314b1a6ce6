#pragma once

#include <string_view>
#include <vector>

#include "engine/packer.hpp"
#include "generators/pattern.hpp"

namespace packhunt {

/// A packer of the kind that users bring, with a sequence that is known to be bad for it.
struct TextbookPacker {
  std::string_view name;
  PackerFactory make;
  Pattern bad;              ///< For the unit square.
  std::string_view source;  ///< How that sequence came about.
};

const std::vector<TextbookPacker>& textbook_packers();

}  // namespace packhunt
