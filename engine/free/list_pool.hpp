#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>
#include <vector>

#include "engine/free/scratch.hpp"

namespace packhunt {

/// Where a list's items lie in its pool. To shorten the list, lower its size.
struct PooledList {
  std::uint32_t first = 0;
  std::uint32_t size = 0;
  std::uint32_t room = 0;
};

/// One block of storage for many lists, so that what one gives up serves another, and a copy is one
/// block too. After clear(), the same calls allocate nothing.
template <class T>
class ListPool {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  /// It stays valid until any list grows.
  std::span<T> operator[](const PooledList& list) {
    return {items_.data() + list.first, list.size};
  }
  std::span<const T> operator[](const PooledList& list) const {
    return {items_.data() + list.first, list.size};
  }

  /// All the pool's lists, which may have to move, must be these members of these owners.
  template <class Owner, class... Members>
  void push_back(PooledList& list, T item, std::vector<Owner>& owners, Members... members) {
    if (list.size == list.room) [[unlikely]]
      make_room(list, owners, members...);
    items_[list.first + list.size++] = item;
  }

  /// Its lists must not be used again.
  void clear() {
    items_.clear();
    limit_ = kLeastLimit;
  }

  /// Whether each of these lies within its own room, and that within the storage.
  bool are_apart(std::vector<PooledList> lists) const {
    std::sort(lists.begin(), lists.end(),
              [](PooledList a, PooledList b) { return a.first < b.first; });
    std::size_t end = 0;
    for (const PooledList list : lists) {
      if (list.size > list.room || (list.room > 0 && list.first < end)) return false;
      end = std::max<std::size_t>(end, list.first + list.room);
    }
    return end <= items_.size();
  }

 private:
  /// Most lists of a short sequence never need more.
  static constexpr std::uint32_t kLeastRoom = 8;
  /// Less storage than this is not worth packing.
  static constexpr std::size_t kLeastLimit = 256;
  /// A list has one part in so many to spare. With less, it would move too often.
  static constexpr std::size_t kListParts = 4;
  /// And so has the storage, both for lists that move and to grow into.
  static constexpr std::size_t kStorageParts = 8;

  static std::uint32_t room_for(std::size_t size) {
    return static_cast<std::uint32_t>(size + size / kListParts + kLeastRoom);
  }

  /// Moves the list to the end, which leaves a gap, unless it is time to close the gaps.
  template <class Owner, class... Members>
  [[gnu::noinline]] void make_room(PooledList& full, std::vector<Owner>& owners,
                                   Members... members) {
    const std::size_t end = items_.size();
    if (end + room_for(full.size) <= limit_ + owners.size()) {
      full.room = room_for(full.size);
      resize(end + full.room);
      return move(full, end);
    }
    used_.clear();
    for (Owner& owner : owners) {
      for (PooledList* list : {&(owner.*members)...}) {
        if (list->size > 0 || list == &full) {
          used_.push_back(list);
        } else {
          *list = {};
        }
      }
    }
    pack();
  }

  /// Shares out the storage anew among used_, in place.
  void pack() {
    std::sort(used_.begin(), used_.end(),
              [](const PooledList* a, const PooledList* b) { return a->first < b->first; });
    std::size_t end = 0;
    for (PooledList* list : used_) end += list->room = room_for(list->size);
    resize(std::max(items_.size(), end));
    // Those that go down move from the first, and those that go up from the last, so that none is
    // overwritten.
    std::size_t at = 0;
    for (PooledList* list : used_) {
      if (at < list->first) move(*list, at);
      at += list->room;
    }
    for (std::size_t i = used_.size(); i-- > 0;) {
      at -= used_[i]->room;
      if (at > used_[i]->first) move(*used_[i], at);
    }
    items_.resize(end);
    limit_ = std::max(limit_, end + end / kStorageParts + kLeastLimit);
  }

  void move(PooledList& list, std::size_t first) {
    std::memmove(items_.data() + first, items_.data() + list.first, list.size * sizeof(T));
    list.first = static_cast<std::uint32_t>(first);
  }

  void resize(std::size_t size) {
    if (size > items_.capacity())
      items_.reserve(size + (size < kLeastLimit ? size + kLeastRoom : size / kStorageParts));
    items_.resize(size);
  }

  std::vector<T> items_;
  std::size_t limit_ = kLeastLimit;  ///< Of the storage, until it is packed.
  Scratch<PooledList*> used_;
};

}  // namespace packhunt
