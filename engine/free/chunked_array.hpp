#pragma once

#include <cassert>
#include <cstddef>
#include <vector>

namespace packhunt {

/// An array that grows by one chunk at a time. So a long one is never copied to new pages, and has
/// little room to spare.
template <class T>
class ChunkedArray {
 public:
  std::size_t size() const { return size_; }
  T& operator[](std::size_t index) { return chunks_[index / kChunk][index % kChunk]; }
  const T& operator[](std::size_t index) const { return chunks_[index / kChunk][index % kChunk]; }

  void push_back(const T& item) {
    if (size_ / kChunk == chunks_.size())
      chunks_.emplace_back().reserve(size_ == 0 ? kFirstRoom : kChunk);
    chunks_[size_++ / kChunk].push_back(item);
  }

  /// Keeps the storage.
  void truncate(std::size_t size) {
    assert(size <= size_);
    for (std::size_t chunk = size / kChunk; chunk * kChunk < size_; ++chunk)
      chunks_[chunk].resize(chunk == size / kChunk ? size % kChunk : 0);
    size_ = size;
  }

 private:
  /// Few enough to waste little, and enough for the list of chunks to stay in the cache.
  static constexpr std::size_t kChunk = 512;
  /// The first chunk starts small, and so few items suffice for most short sequences.
  static constexpr std::size_t kFirstRoom = 64;

  std::vector<std::vector<T>> chunks_;
  std::size_t size_ = 0;
};

}  // namespace packhunt
