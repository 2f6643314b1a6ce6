#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>
#include <vector>

namespace packhunt {

/// Numbered lists that share one block of storage, so that what one gives up serves another, and a
/// copy is one block too. After clear(), the same calls allocate nothing.
template <class T>
class ListPool {
  static_assert(std::is_trivially_copyable_v<T>);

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
    limit_ = kLeastLimit;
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
  static constexpr std::size_t kLeastLimit = 256;
  /// A list has one part in so many to spare. Packing moves about twice as many items for each that
  /// was added.
  static constexpr std::size_t kListParts = 4;
  /// And so has the storage, both for lists that move and to grow into.
  static constexpr std::size_t kStorageParts = 8;

  struct List {
    std::uint32_t first = 0;
    std::uint32_t size = 0;
    std::uint32_t room = 0;
  };

  static std::uint32_t room_for(std::size_t size) {
    return static_cast<std::uint32_t>(size + size / kListParts + kLeastRoom);
  }

  /// Moves the list to the end, which leaves a gap, unless it is time to close the gaps.
  [[gnu::noinline]] void make_room(List& list) {
    const auto first = static_cast<std::uint32_t>(items_.size());
    if (first + room_for(list.size) > limit_) return pack(list);
    resize(first + room_for(list.size));
    std::copy_n(items_.begin() + list.first, list.size, items_.begin() + first);
    list = {first, list.size, room_for(list.size)};
  }

  /// Shares out the storage anew, in place. Of the empty lists, only `full` gets any.
  void pack(const List& full) {
    std::size_t end = 0;
    for (std::uint32_t index = 0; index < lists_.size(); ++index) {
      List& list = lists_[index];
      const bool is_used = list.size > 0 || &list == &full;
      if (is_used) order_.push_back(index);
      list = is_used ? List{list.first, list.size, room_for(list.size)} : List{};
      end += list.room;
    }
    std::sort(order_.begin(), order_.end(),
              [&](std::uint32_t a, std::uint32_t b) { return lists_[a].first < lists_[b].first; });
    resize(std::max(items_.size(), end));
    const auto move = [&](List& list, std::size_t first) {
      std::memmove(items_.data() + first, items_.data() + list.first, list.size * sizeof(T));
      list.first = static_cast<std::uint32_t>(first);
    };
    // Those that go down move from the first, and those that go up from the last, so that none is
    // overwritten.
    std::size_t at = 0;
    for (const std::uint32_t index : order_) {
      if (at < lists_[index].first) move(lists_[index], at);
      at += lists_[index].room;
    }
    for (; !order_.empty(); order_.pop_back()) {
      List& list = lists_[order_.back()];
      at -= list.room;
      if (at > list.first) move(list, at);
    }
    items_.resize(end);
    limit_ = std::max(limit_, end + end / kStorageParts + lists_.size() + kLeastLimit);
  }

  void resize(std::size_t size) {
    if (size > items_.capacity()) items_.reserve(size + size / kStorageParts + 2 * kLeastRoom);
    items_.resize(size);
  }

  std::vector<T> items_;
  std::vector<List> lists_;
  std::size_t limit_ = kLeastLimit;   ///< Of the storage, until it is packed.
  std::vector<std::uint32_t> order_;  ///< Scratch for pack().
};

}  // namespace packhunt
