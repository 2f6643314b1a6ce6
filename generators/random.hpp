#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace packhunt {

/// 2^x and log2 x to about nine digits, from basic operations alone. The standard library's may
/// differ in the last bit between compilers, and so would every seeded sequence.
double portable_exp2(double x);
double portable_log2(double x);

/// The point a `share` of the way from `low` to `high` on a log scale.
double log_between(double low, double high, double share);

/// SplitMix64, with distributions that give the same values everywhere. Never draw twice in one
/// call's arguments or one expression: compilers evaluate them in different orders.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}
  /// One of many independent streams from one seed.
  Random(std::uint64_t seed, std::uint64_t stream)
      : state_(Random(Random(seed).bits() ^ stream).bits()) {}

  std::uint64_t bits() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  /// In [0, 1).
  double unit() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11)) * 0x1p-53; }
  double uniform(double low, double high) { return low + (high - low) * unit(); }
  double log_uniform(double low, double high) { return log_between(low, high, unit()); }
  /// In [0, count), for a count under 2^32.
  std::size_t below(std::size_t count) { return ((bits() >> 32) * count) >> 32; }
  bool chance(double probability) { return unit() < probability; }

  template <class T>
  const T& pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }

 private:
  std::uint64_t state_;
};

}  // namespace packhunt
