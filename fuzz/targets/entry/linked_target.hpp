#pragma once

#include "fuzz/targets/target.hpp"

namespace packhunt {

/// The target of this fuzzer binary. CMake's packhunt_add_fuzzer() writes its definition.
FuzzTarget linked_target();

}  // namespace packhunt
