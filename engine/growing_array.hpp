#pragma once

#include <algorithm>
#include <cstdlib>
#include <new>
#include <type_traits>
#include <utility>

namespace packhunt {

/// An array that only grows at its end, for the records that a packer keeps of every circle.
/// realloc() remaps a large block, where std::vector would hold two copies of it while it grows.
template <class T>
class GrowingArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  GrowingArray() = default;
  GrowingArray(const GrowingArray& other) : size_(other.size_) {
    if (size_ == 0) return;
    grow();
    std::copy_n(other.items_, size_, items_);
  }
  GrowingArray(GrowingArray&& other) noexcept { swap(other); }
  GrowingArray& operator=(GrowingArray other) noexcept {
    swap(other);
    return *this;
  }
  ~GrowingArray() { std::free(items_); }

  std::size_t size() const { return size_; }
  /// Whether one more item fits without growing.
  bool has_room() const { return size_ != capacity_; }
  const T* data() const { return items_; }
  const T& operator[](std::size_t index) const { return items_[index]; }

  [[gnu::always_inline]] void push_back(T item) {
    if (size_ == capacity_) [[unlikely]]
      grow();
    items_[size_++] = item;
  }

  /// Keeps the storage.
  void clear() { size_ = 0; }

 private:
  [[gnu::noinline]] void grow() {
    const std::size_t capacity = size_ + size_ / 4 + 8;
    void* block = std::realloc(items_, capacity * sizeof(T));
    if (block == nullptr) throw std::bad_alloc();
    items_ = static_cast<T*>(block);
    capacity_ = capacity;
  }

  void swap(GrowingArray& other) noexcept {
    std::swap(items_, other.items_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  T* items_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace packhunt
