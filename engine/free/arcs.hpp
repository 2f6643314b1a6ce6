#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <utility>
#include <vector>

#include "engine/circle.hpp"
#include "engine/free/double_pair.hpp"

namespace packhunt {

/// A stand-in for a direction's angle that needs no trigonometry, and so is the same everywhere. It
/// grows anticlockwise from 0, straight down, to kFullTurn.
inline constexpr double kFullTurn = 4;

inline DoublePair turns_of(DoublePair x, DoublePair y) {
  const DoublePair share = x / (pairwise::abs(x) + pairwise::abs(y));
  return y >= 0 ? kFullTurn / 2 - share
                : share + (x < 0 ? pairwise::both(kFullTurn) : DoublePair{});
}

[[deprecated("use turns_of()")]] inline double turn_of(double x, double y) {
  return turns_of(pairwise::both(x), pairwise::both(y))[0];
}

inline Point direction_of(double turn) {
  const double x = turn < 1 ? turn : turn <= 3 ? 2 - turn : turn - kFullTurn;
  const double y = turn < 1 || turn > 3 ? std::abs(x) - 1 : 1 - std::abs(x);
  const double length = std::sqrt(x * x + y * y);
  return {x / length, y / length};
}

/// The directions anticlockwise from one turn to another. It passes straight down if `to` is less.
struct Arc {
  double from;
  double to;

  bool wraps() const { return to < from; }
  /// `other` must not wrap.
  [[deprecated("the finder tests two arcs at once")]] bool meets(const Arc& other) const {
    assert(!other.wraps());
    return wraps() ? other.from <= to || other.to >= from : other.from <= to && other.to >= from;
  }
};

/// Takes the inside of `blocked` out of arcs[first] and those after it, none of which wraps.
inline void subtract(std::vector<Arc>& arcs, std::size_t first, const Arc& blocked) {
  for (std::size_t i = arcs.size(); i-- > first;) {
    Arc& arc = arcs[i];
    if (blocked.wraps()) {
      arc = {std::max(arc.from, blocked.to), std::min(arc.to, blocked.from)};
    } else if (blocked.to <= arc.from || blocked.from >= arc.to) {
      continue;
    } else if (blocked.from <= arc.from) {
      arc.from = blocked.to;
    } else if (const double end = std::exchange(arc.to, blocked.from); blocked.to < end) {
      arcs.push_back({blocked.to, end});
    }
    if (arcs[i].wraps()) {
      arcs[i] = arcs.back();
      arcs.pop_back();
    }
  }
}

/// Up to so many arcs, each of which blocks its inside. It finds what they leave open by comparing
/// each with each, which for a few is quicker than the branches of subtract().
class FewArcs {
 public:
  static constexpr std::size_t kMost = 16;

  /// The arc must not wrap.
  explicit FewArcs(Arc whole) : ends_{whole.from, -whole.to} {}

  void block(Arc arc) {
    assert(count_ < kMost);
    // One that wraps only shortens the whole.
    const DoublePair left{arc.to, -arc.from};
    ends_ = pairwise::both(arc.to) < pairwise::both(arc.from) ? pairwise::max(ends_, left) : ends_;
    blocked_[count_] = arc;
    count_ += arc.from < arc.to ? 1 : 0;
  }

  /// Appends the arcs that are left, none of which wraps.
  void list_open(std::vector<Arc>& arcs) {
    const double end = -ends_[1];
    // An open arc ends where a blocked one starts, or at the end of the whole.
    blocked_[count_] = blocked_[count_ + 1] = {HUGE_VAL, HUGE_VAL};
    std::array<Arc, kMost + 2> open;
    std::size_t found = 0;
    for (std::size_t i = 0; i <= count_; i += 2) {
      const DoublePair starts{blocked_[i].from, blocked_[i + 1].from};
      DoublePair from = pairwise::both(ends_[0]);
      for (std::size_t j = 0; j < count_; ++j) {
        const Arc& earlier = blocked_[j];
        from =
            pairwise::max(from, earlier.from < starts ? pairwise::both(earlier.to) : DoublePair{});
      }
      const DoublePair to = pairwise::min(starts, pairwise::both(end));
      const unsigned is_open = pairwise::at_most(from, to) & (i < count_ ? 3 : 1);
      open[found] = {from[0], to[0]};
      found += is_open & 1;
      open[found] = {from[1], to[1]};
      found += is_open >> 1;
    }
    for (Arc* arc = open.data(); arc != open.data() + found; ++arc) {
      // Blocked arcs that start together give one open arc twice.
      const auto is_same = [&](const Arc& other) {
        return other.from == arc->from && other.to == arc->to;
      };
      if (std::none_of(open.data(), arc, is_same)) arcs.push_back(*arc);
    }
  }

 private:
  DoublePair ends_;  ///< Of the whole, with the second negated, so that both can only rise.
  std::array<Arc, kMost + 2> blocked_;
  std::size_t count_ = 0;
};

}  // namespace packhunt
