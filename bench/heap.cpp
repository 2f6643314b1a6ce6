#include "bench/heap.hpp"

#include <malloc.h>

#include <cstdlib>
#include <new>

namespace packhunt {
namespace {

thread_local HeapUse used;

}  // namespace

HeapUse heap_use() { return used; }

}  // namespace packhunt

[[gnu::noinline]] void* operator new(std::size_t size) {
  void* block = std::malloc(size + (size == 0 ? 1 : 0));
  if (block == nullptr) throw std::bad_alloc();
  ++packhunt::used.allocations;
  packhunt::used.live_bytes += malloc_usable_size(block);
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
  packhunt::used.live_bytes -= malloc_usable_size(block);
  std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }
