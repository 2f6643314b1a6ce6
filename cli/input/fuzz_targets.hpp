#pragma once

#include "fuzz/targets/target.hpp"

namespace packhunt {

/// The reader as `pack` uses it, and as `verify` does. The first byte chooses the options.
FuzzTarget sizes_target();
FuzzTarget packing_target();

}  // namespace packhunt
