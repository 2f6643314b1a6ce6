#include <fmt/core.h>

#include <cmath>

#include "fuzz/exact/all_pairs.hpp"
#include "fuzz/targets/target.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kMostNearCircles = 48;

/// Each circle touches an earlier one or a wall, give or take a few ulps, at any size from 2^-40.
std::vector<Circle> decode_near_touching(ByteReader& reader) {
  std::vector<Circle> circles;
  while (!reader.rest().empty() && circles.size() < kMostNearCircles) {
    const std::uint64_t size = reader.take(2);
    const double r = std::ldexp(static_cast<double>(256 + (size & 0xff)),
                                -11 - static_cast<int>((size >> 8) % 38));
    const std::uint64_t partner = reader.take(1);
    const double t = static_cast<double>(reader.take(1)) / 64 - 2;
    Circle c{partner % 2 == 0 ? r : 1 - r, (t + 2) / 4, r};
    if (partner >= 16 && !circles.empty()) {
      const Circle& other = circles[partner % circles.size()];
      const double scale = (other.r + r) / (1 + t * t);
      c = {other.x + scale * (1 - t * t), other.y + scale * 2 * t, r};
    }
    const auto ulps = static_cast<int>(reader.take(1));
    for (double* at : {&c.x, &c.y}) {
      if (std::abs(*at) > 1e-100) *at = step_ulps(*at, (at == &c.x ? ulps : ulps / 5) % 5 - 2);
    }
    circles.push_back(c);
  }
  return circles;
}

FuzzResult check_verifier(ByteSpan bytes) {
  ByteReader reader(bytes);
  const std::uint64_t flags = reader.take(1);
  const VerifyOptions options{
      (flags & 1) == 0 ? 0 : std::ldexp(1, -2 * static_cast<int>(flags >> 3)), (flags & 2) != 0};
  const std::vector<Circle> circles = decode_near_touching(reader);
  // Rationals that are not doubles take the path that decimals from a file do.
  const bool decimal = (flags & 4) != 0;
  std::vector<ExactCircle> exact;
  for (const Circle& c : circles) {
    const auto read = [&](double v) {
      return decimal ? parse_rational(fmt::format("{}", v)) : Rational(v);
    };
    exact.push_back({read(c.x), read(c.y), read(c.r)});
  }
  const Verification fast =
      decimal ? verify({1, 1, circles, [&](std::size_t i) { return exact[i]; }}, options)
              : verify(circles, {}, options);
  const Verification plain = verify_all_pairs(exact, 1, 1, options.tolerance);
  if (fast.overlaps == plain.overlaps && fast.outside == plain.outside) return {};
  std::string finding =
      fmt::format("the verifier counts {} overlaps and {} outside, all pairs {} and {}\nx,y,r",
                  fast.overlaps, fast.outside, plain.overlaps, plain.outside);
  for (const Circle& c : circles) finding += fmt::format("\n{},{},{}", c.x, c.y, c.r);
  return {finding};
}

}  // namespace

FuzzTarget verifier_target() { return {"verifier", check_verifier}; }

}  // namespace packhunt
