#pragma once

#include <algorithm>
#include <cstdlib>
#include <new>
#include <type_traits>
#include <utility>

namespace packhunt {

/// A program may set this before it starts any thread. It is then told of each stretch that an
/// array is about to fill for the first time, so that it can ask the system for those pages all at
/// once.
inline void (*before_filling_storage)(void* start, std::size_t bytes) = nullptr;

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
  /// Whether one more item fits in the stretch that is ready.
  bool has_room() const { return size_ != ready_; }
  const T* data() const { return items_; }
  const T& operator[](std::size_t index) const { return items_[index]; }

  [[gnu::always_inline]] void push_back(T item) {
    if (size_ == ready_) [[unlikely]]
      grow();
    items_[size_++] = item;
  }

  /// Keeps the storage.
  void clear() { size_ = 0; }

 private:
  /// Enough to spread the cost of a system call, and little to leave unused in each array.
  static constexpr std::size_t kStretchBytes = 1 << 16;

  [[gnu::noinline]] void grow() {
    if (size_ >= capacity_) {
      const std::size_t capacity = size_ + size_ / 4 + 8;
      void* block = std::realloc(items_, capacity * sizeof(T));
      if (block == nullptr) throw std::bad_alloc();
      items_ = static_cast<T*>(block);
      capacity_ = capacity;
    }
    ready_ = std::min(capacity_, size_ + 1 + kStretchBytes / sizeof(T));
    if (before_filling_storage != nullptr)
      before_filling_storage(items_ + size_, (ready_ - size_) * sizeof(T));
  }

  void swap(GrowingArray& other) noexcept {
    std::swap(items_, other.items_);
    std::swap(size_, other.size_);
    std::swap(ready_, other.ready_);
    std::swap(capacity_, other.capacity_);
  }

  T* items_ = nullptr;
  std::size_t size_ = 0;
  std::size_t ready_ = 0;  ///< The end of the last stretch.
  std::size_t capacity_ = 0;
};

}  // namespace packhunt
