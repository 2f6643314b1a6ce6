#pragma once

#include <cstddef>

namespace packhunt {

/// What this thread has taken from `operator new`, which heap.cpp replaces.
struct HeapUse {
  std::size_t allocations = 0;
  std::size_t live_bytes = 0;
};

HeapUse heap_use();

}  // namespace packhunt
