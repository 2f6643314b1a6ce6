#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <memory>

namespace packhunt {

/// Reserves room in a vector or a string, and asks the system to back it with large pages. In a
/// virtual machine, the first touch of each small page can cost more than the work on it.
template <class Items>
void reserve_in_large_pages(Items& items, std::size_t count) {
  constexpr std::size_t kLargePage = 2 << 20;
  items.reserve(count);
  void* start = items.data();
  std::size_t bytes = items.capacity() * sizeof(typename Items::value_type);
  if (std::align(kLargePage, kLargePage, start, bytes) != nullptr)
    ::madvise(start, bytes / kLargePage * kLargePage, MADV_HUGEPAGE);
}

/// Asks the system for the pages of memory that is about to be written, which costs about half as
/// much as a fault on each. It changes no byte, and where the system refuses, it does nothing.
inline void fetch_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  static const auto page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  if (std::align(page, page, start, bytes) != nullptr) ::madvise(start, bytes, MADV_POPULATE_WRITE);
#endif
}

}  // namespace packhunt
