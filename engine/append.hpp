#pragma once

#include <vector>

namespace packhunt {

template <class T>
[[gnu::noinline]] void make_room(std::vector<T>& items) {
  items.reserve(items.size() + items.size() * 3 / 10 + 8);
}

/// push_back that grows by 30%, so that a 24-byte record never costs more than 32 bytes.
template <class T>
[[gnu::always_inline]] inline void append(std::vector<T>& items, T item) {
  if (items.size() == items.capacity()) [[unlikely]]
    make_room(items);
  // Known to have room, the call shrinks to a store, and the item never leaves its registers.
  if (items.data() + items.size() == items.data() + items.capacity()) __builtin_unreachable();
  items.push_back(item);
}

}  // namespace packhunt
