#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "generators/radius_space.hpp"
#include "generators/sequence.hpp"

namespace packhunt {

using Bytes = std::vector<std::uint8_t>;
using ByteSpan = std::span<const std::uint8_t>;

/// Takes little-endian numbers off the front of some bytes. Past the end it reads zeros.
class ByteReader {
 public:
  explicit ByteReader(ByteSpan bytes) : bytes_(bytes) {}

  ByteSpan rest() const { return bytes_; }

  std::uint64_t take(std::size_t width) {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < width && !bytes_.empty(); ++i) {
      value |= std::uint64_t{bytes_.front()} << (8 * i);
      bytes_ = bytes_.subspan(1);
    }
    return value;
  }

 private:
  ByteSpan bytes_;
};

void put_bytes(Bytes& out, std::uint64_t value, std::size_t width);

// Stored fuzzer inputs depend on this format, which docs/formats.md describes. It must not change.

inline constexpr std::size_t kMaxDecodedCircles = 8192;

/// The runs that any bytes stand for, with every radius in the space.
Sequence decode_runs(ByteSpan bytes, const RadiusSpace& space);
/// Bytes that decode to the same runs, up to kMaxDecodedCircles.
Bytes encode_runs(const Sequence& sequence);
/// Repeats the last radius, raised if it is tiny, until `area` is passed. So every input drives
/// the packer to a rejection.
Sequence overfill(Sequence sequence, const RadiusSpace& space, double area);

}  // namespace packhunt
