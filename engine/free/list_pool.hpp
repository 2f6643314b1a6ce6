#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace packhunt {

/// Numbered lists that share one block of storage, so that what one gives up serves another, and a
/// copy is one block too. After clear(), the same calls allocate nothing.
template <class T>
class ListPool {
 public:
  /// It stays valid until any list grows.
  std::span<T> operator[](std::size_t list) {
    return {items_.data() + lists_[list].first, lists_[list].size};
  }
  std::span<const T> operator[](std::size_t list) const {
    return {items_.data() + lists_[list].first, lists_[list].size};
  }

  void add_lists(std::size_t count) { lists_.resize(lists_.size() + count); }

  void push_back(std::size_t list, T item) {
    List& grown = lists_[list];
    if (grown.size == grown.room) [[unlikely]]
      make_room(grown);
    items_[grown.first + grown.size++] = item;
  }

  void truncate(std::size_t list, std::size_t size) {
    assert(size <= lists_[list].size);
    lists_[list].size = static_cast<std::uint32_t>(size);
  }

  /// Leaves no lists.
  void clear() {
    items_.clear();
    lists_.clear();
    packed_size_ = 0;
  }

  /// Whether each list lies within its own room, and that within the storage.
  bool are_apart() const {
    std::vector<List> lists = lists_;
    std::sort(lists.begin(), lists.end(), [](List a, List b) { return a.first < b.first; });
    std::size_t end = 0;
    for (const List list : lists) {
      if (list.size > list.room || (list.room > 0 && list.first < end)) return false;
      end = std::max<std::size_t>(end, list.first + list.room);
    }
    return end <= items_.size();
  }

 private:
  /// Most lists of a short sequence never need more.
  static constexpr std::uint32_t kLeastRoom = 16;
  /// Less storage than this is not worth packing.
  static constexpr std::size_t kLeastPacked = 1024;

  struct List {
    std::uint32_t first = 0;
    std::uint32_t size = 0;
    std::uint32_t room = 0;
  };

  /// Storage is most of the memory, so it grows by a quarter and does not double.
  static std::uint32_t room_for(std::size_t size) {
    return static_cast<std::uint32_t>(size + size / 4 + kLeastRoom);
  }

  /// Moves the list to the end, which leaves a gap unless it is there already.
  [[gnu::noinline]] void make_room(List& list) {
    if (items_.size() > room_for(packed_size_) + lists_.size() + kLeastPacked) pack();
    const bool is_last = list.first + list.room == items_.size();
    const auto first = is_last ? list.first : static_cast<std::uint32_t>(items_.size());
    const std::size_t end = first + room_for(list.size);
    if (end > items_.capacity()) items_.reserve(room_for(end));
    items_.resize(end);
    if (!is_last) std::copy_n(items_.begin() + list.first, list.size, items_.begin() + first);
    list = {first, list.size, room_for(list.size)};
  }

  /// Closes the gaps, and takes back the room of lists that have shrunk.
  void pack() {
    order_.resize(lists_.size());
    std::iota(order_.begin(), order_.end(), 0);
    std::sort(order_.begin(), order_.end(),
              [&](std::uint32_t a, std::uint32_t b) { return lists_[a].first < lists_[b].first; });
    std::uint32_t end = 0;
    for (const std::uint32_t index : order_) {
      List& list = lists_[index];
      if (list.first != end)
        std::copy_n(items_.begin() + list.first, list.size, items_.begin() + end);
      list = {end, list.size, list.size == 0 ? 0 : std::min(list.room, room_for(list.size))};
      end += list.room;
    }
    items_.resize(packed_size_ = end);
    order_.clear();
  }

  std::vector<T> items_;
  std::vector<List> lists_;
  std::size_t packed_size_ = 0;
  std::vector<std::uint32_t> order_;  ///< Scratch for pack().
};

}  // namespace packhunt
