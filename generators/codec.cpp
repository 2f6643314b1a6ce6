#include "generators/codec.hpp"

#include <bit>
#include <cmath>

#include "engine/circle.hpp"

namespace packhunt {
namespace {

enum RadiusKind : std::uint8_t { kBesideEdge, kLogScale, kLinearScale, kExact };

constexpr std::uint64_t kLongCount = 63;

double decode_radius(std::uint64_t kind, ByteReader& reader, const RadiusSpace& space) {
  const std::uint64_t value = reader.take(kind == kExact ? 8 : 2);
  if (kind == kExact) {
    const auto radius = std::bit_cast<double>(value);
    if (radius >= space.min && radius <= space.max) return radius;
  }
  if (kind == kBesideEdge && !space.edges.empty()) {
    const std::uint64_t index = value & 0xff;
    const double edge = space.edges[(index < 128 ? index % 6 : index) % space.edges.size()];
    return step_ulps(edge, static_cast<int>((value >> 8) % 7) - 3);
  }
  const double share = static_cast<double>(value & 0xffff) / 0xffff;
  if (kind == kLogScale) return log_between(space.max, space.min, share * share * share);
  return space.max * share * share;
}

std::size_t decode_count(std::uint64_t code, ByteReader& reader) {
  if (code == kLongCount) return 1 + reader.take(2) % kMaxDecodedCircles;
  return code < 40 ? 1 : 2 + (code - 40) * (code - 39) / 2;
}

}  // namespace

void put_bytes(Bytes& out, std::uint64_t value, std::size_t width) {
  for (std::size_t i = 0; i < width; ++i)
    out.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
}

Sequence decode_runs(ByteSpan bytes, const RadiusSpace& space) {
  Sequence sequence;
  ByteReader reader(bytes);
  for (std::size_t room = kMaxDecodedCircles; room > 0 && !reader.rest().empty();) {
    const std::uint64_t head = reader.take(1);
    const double radius = space.clamp(decode_radius(head & 3, reader, space));
    const std::size_t count = std::min(decode_count(head >> 2, reader), room);
    extend(sequence, {radius, count});
    room -= count;
  }
  return sequence;
}

Bytes encode_runs(const Sequence& sequence) {
  Bytes bytes;
  for (const Run& run : prefix(sequence, kMaxDecodedCircles)) {
    put_bytes(bytes, kExact | (run.count == 1 ? 0 : kLongCount << 2), 1);
    put_bytes(bytes, std::bit_cast<std::uint64_t>(run.radius), 8);
    if (run.count > 1) put_bytes(bytes, run.count - 1, 2);
  }
  return bytes;
}

Sequence overfill(Sequence sequence, const RadiusSpace& space, double area) {
  const double last = sequence.empty() ? 0 : sequence.back().radius;
  const double radius = space.clamp(std::max(last, std::sqrt(area) / 50));
  const double missing = std::max(area - total_area(sequence), 0.0) / circle_area(radius);
  extend(sequence, {radius, 1 + static_cast<std::size_t>(std::min(missing, 1e5))});
  return sequence;
}

}  // namespace packhunt
