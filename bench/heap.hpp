#pragma once

#include <cstddef>

namespace packhunt {

struct HeapUse {
  std::size_t allocations = 0;  ///< This thread's calls of `operator new` and `realloc` so far.
  std::size_t live_bytes = 0;   ///< Of the whole process.
};

HeapUse heap_use();

}  // namespace packhunt
