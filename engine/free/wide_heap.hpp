#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdint>
#include <span>

/// Heaps with the least `key` on top and four children to a parent. They are half as deep as the
/// standard ones, and choose a child without a branch, which could not be predicted.
namespace packhunt::wide_heap {

inline constexpr std::size_t kChildren = 4;

/// A double as an integer that has the same order, and is compared in a fraction of the time.
enum class Key : std::int64_t {};

/// Reverses the order of the negative numbers. It is its own inverse.
inline std::int64_t folded(std::int64_t bits) { return bits ^ ((bits >> 63) & INT64_MAX); }
inline Key key_of(double value) { return Key{folded(std::bit_cast<std::int64_t>(value))}; }
inline double value_of(Key key) {
  return std::bit_cast<double>(folded(static_cast<std::int64_t>(key)));
}

/// Puts the item in the place of the last one.
template <class T>
void push(std::span<T> heap, T item) {
  std::size_t at = heap.size() - 1;
  for (; at > 0 && item.key < heap[(at - 1) / kChildren].key; at = (at - 1) / kChildren)
    heap[at] = heap[(at - 1) / kChildren];
  heap[at] = item;
}

/// Removes the top. What is left is a heap without its last item.
template <class T>
void pop(std::span<T> heap) {
  assert(!heap.empty());
  const std::size_t last = heap.size() - 1;
  const T moved = heap[last];
  std::size_t at = 0;
  for (std::size_t first = 1; first < last; first = kChildren * at + 1) {
    // The last item stands in for children that are missing.
    const auto key = [&](std::size_t child) { return heap[std::min(first + child, last)].key; };
    const Key a = heap[first].key;
    const Key b = heap[first + 1].key;
    const Key c = key(2);
    const Key d = key(3);
    const Key left = std::min(a, b);
    const Key right = std::min(c, d);
    if (moved.key <= std::min(left, right)) break;
    const std::size_t is_right = right < left;
    const std::size_t seconds = std::size_t{b < a} + 2 * std::size_t{d < c};
    const std::size_t least = first + 2 * is_right + (seconds >> is_right & 1);
    heap[at] = heap[least];
    at = least;
  }
  heap[at] = moved;
}

template <class T>
void make(std::span<T> items) {
  for (std::size_t i = 1; i < items.size(); ++i) push(items.first(i + 1), items[i]);
}

template <class T>
bool is_heap(std::span<T> items) {
  for (std::size_t i = 1; i < items.size(); ++i) {
    if (items[i].key < items[(i - 1) / kChildren].key) return false;
  }
  return true;
}

}  // namespace packhunt::wide_heap
