#pragma once

#include <vector>

namespace packhunt {

/// push_back that grows by 30%, so that a 24-byte record never costs more than 32 bytes.
template <class T>
inline void append(std::vector<T>& items, const T& item) {
  if (items.size() == items.capacity()) [[unlikely]] {
    items.reserve(items.size() + items.size() * 3 / 10 + 8);
  }
  items.push_back(item);
}

}  // namespace packhunt
