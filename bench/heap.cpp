#include "bench/heap.hpp"

#include <malloc.h>

#include <cstdlib>
#include <new>

namespace packhunt {
namespace {

thread_local std::size_t allocations = 0;

}  // namespace

HeapUse heap_use() {
  const auto heap = mallinfo2();
  return {allocations, heap.uordblks + heap.hblkhd};
}

}  // namespace packhunt

// NOLINTBEGIN(readability-identifier-naming): the linker's names, for --wrap=realloc.
extern "C" void* __real_realloc(void* block, std::size_t size);

extern "C" void* __wrap_realloc(void* block, std::size_t size) {
  ++packhunt::allocations;
  return __real_realloc(block, size);
}
// NOLINTEND(readability-identifier-naming)

[[gnu::noinline]] void* operator new(std::size_t size) {
  void* block = std::malloc(size + (size == 0 ? 1 : 0));
  if (block == nullptr) throw std::bad_alloc();
  ++packhunt::allocations;
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }
