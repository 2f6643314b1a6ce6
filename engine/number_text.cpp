#include "engine/number_text.hpp"

#include <array>
#include <bit>
#include <cerrno>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <utility>

namespace packhunt {
namespace {

#ifdef __SIZEOF_INT128__

// The shortest decimal of an everyday length, several times as fast as std::to_chars. In this range
// a double times the power of ten that it needs fits 128 bits, so every step is exact.

constexpr int kMantissaBits = 52;
/// Of the fixed-point numbers below. The other four bits hold a whole part of up to ten.
constexpr int kFractionBits = 60;
constexpr std::uint64_t kFixedOne = std::uint64_t{1} << kFractionBits;
/// No double needs more.
constexpr int kMostDigits = 17;

/// The distance between neighbouring doubles, times the 10^decimals that brings it into [1, 10).
struct ScaledUlp {
  std::uint64_t fixed;
  int decimals;
};

/// For ulps of 1, 1/2, 1/4 and so on, while half of one is exact: lengths from 9e15 down
/// to 1.2e-10.
constexpr auto kScaledUlps = [] {
  std::array<ScaledUlp, 86> ulps{};
  ScaledUlp next{kFixedOne, 0};
  for (ScaledUlp& ulp : ulps) {
    ulp = next;
    next.fixed /= 2;
    if (next.fixed < kFixedOne) next = {10 * next.fixed, next.decimals + 1};
  }
  return ulps;
}();
static_assert(kScaledUlps.back().fixed % 2 == 0);

/// The shortest decimal within half an ulp of `mantissa` ulps, times 10^decimals. That interval is
/// from 1 to under 10 wide and its ends are not whole. So it holds one multiple of ten, or else the
/// nearest whole number is as short as any.
std::uint64_t shortest_scaled(std::uint64_t mantissa, std::uint64_t ulp) {
  const auto scaled = static_cast<__uint128_t>(mantissa) * ulp;
  const auto whole = static_cast<std::uint64_t>(scaled >> kFractionBits);
  const std::uint64_t fraction = static_cast<std::uint64_t>(scaled) % kFixedOne;
  const std::uint64_t nearest = whole + (fraction + whole % 2 > kFixedOne / 2 ? 1 : 0);
  const auto top = static_cast<std::uint64_t>((scaled + ulp / 2) >> kFractionBits);
  const auto bottom = static_cast<std::uint64_t>((scaled - ulp / 2) >> kFractionBits);
  const std::uint64_t round = top / 10 * 10;
  // A branch here would be a coin toss.
  return nearest + (round - nearest) * static_cast<std::uint64_t>(round > bottom);
}

/// The digits of each number under 10^4, one to a byte, with the first in the lowest.
constexpr auto kFourDigits = [] {
  std::array<std::uint32_t, 10000> digits{};
  for (std::uint32_t i = 1; i < digits.size(); ++i) digits[i] = digits[i / 10] >> 8 | i % 10 << 24;
  return digits;
}();

std::uint64_t eight_digits(std::uint32_t number) {
  return kFourDigits[number / 10000] | std::uint64_t{kFourDigits[number % 10000]} << 32;
}

/// Writes a number of kMostDigits digits, and gives how many come before its final zeros.
[[gnu::always_inline]] inline int write_digits(char* out, std::uint64_t number) {
  constexpr std::uint32_t kEightDigits = 100000000;
  constexpr std::uint64_t kZeros = 0x3030303030303030;
  const auto head = static_cast<std::uint32_t>(number / kEightDigits);
  const std::uint64_t middle = eight_digits(head % kEightDigits);
  const std::uint64_t tail = eight_digits(static_cast<std::uint32_t>(number % kEightDigits));
  const auto put = [](char* at, std::uint64_t text) { std::memcpy(at, &text, sizeof text); };
  *out = static_cast<char>('0' + head / kEightDigits);
  put(out + 1, middle | kZeros);
  put(out + 9, tail | kZeros);
  return kMostDigits - (tail != 0 ? std::countl_zero(tail) : 64 + std::countl_zero(middle)) / 8;
}

/// Writes what std::to_chars does, or gives null for a value that is negative, whole or out of
/// range. It must be no power of two, since the doubles below one are closer than those above.
char* write_everyday_length(char* out, std::uint64_t bits) {
  constexpr std::uint64_t kExponentOfUlpOne = 1023 + kMantissaBits;
  constexpr std::uint64_t kLeadingBit = std::uint64_t{1} << kMantissaBits;
  constexpr std::uint64_t kLeastOfMostDigits = 10000000000000000;
  const std::uint64_t halvings = kExponentOfUlpOne - (bits >> kMantissaBits);
  if (halvings >= kScaledUlps.size() || std::endian::native != std::endian::little) return nullptr;
  const auto [ulp, decimals] = kScaledUlps[halvings];
  std::uint64_t number = shortest_scaled(bits % kLeadingBit + kLeadingBit, ulp);
  // It has 16 or 17 digits, as 2^52 and 10 * 2^53 do.
  const int lacking = number < kLeastOfMostDigits ? 1 : 0;
  number *= 1 + 9 * lacking;
  const int exponent = kMostDigits - 1 - lacking - decimals;

  // 0.00012 is no longer than 1.2e-04, but 0.0001 is longer than 1e-04.
  if (exponent < 0 && exponent >= -4) {
    std::memcpy(out, "0.000", sizeof "0.000");
    char* const first = out + 1 - exponent;
    const int digits = write_digits(first, number);
    return digits == 1 && exponent == -4 ? nullptr : first + digits;
  }
  const int digits = write_digits(out + 1, number);
  if (exponent >= 0) {
    for (int i = 0; i <= exponent; ++i) out[i] = out[i + 1];
    out[exponent + 1] = '.';
    return digits > exponent + 1 ? out + 1 + digits : nullptr;
  }
  out[0] = std::exchange(out[1], '.');
  out += digits == 1 ? 1 : 1 + digits;
  for (const int sign : {+'e', +'-', '0' + -exponent / 10, '0' + -exponent % 10})
    *out++ = static_cast<char>(sign);
  return out;
}

#else

char* write_everyday_length(char* /*out*/, std::uint64_t /*bits*/) { return nullptr; }

#endif

}  // namespace

std::string to_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), value).ptr};
}

char* write_length(char* out, double value) {
  // Every multiple of Rounding's grid has these bits clear.
  constexpr std::uint64_t kLowBits = (std::uint64_t{1} << 29) - 1;
  constexpr int kAllDigits = 160;
  char* const end = out + kLongestLengthText;
  const auto bits = std::bit_cast<std::uint64_t>(value);
  if ((bits & kLowBits) == 0)
    return std::to_chars(out, end, value, std::chars_format::general, kAllDigits).ptr;
  char* const written = write_everyday_length(out, bits);
  return written != nullptr ? written : std::to_chars(out, end, value).ptr;
}

void append_length(std::string& out, double value) {
  std::array<char, kLongestLengthText> text;
  out.append(text.data(), write_length(text.data(), value));
}

std::string length_text(double value) {
  std::string text;
  append_length(text, value);
  return text;
}

std::optional<double> parse_double(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
#ifdef __cpp_lib_to_chars
  double value = 0;
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc{} || result.ptr != end) return std::nullopt;
  return value;
#else
  // libc++ has no from_chars for doubles. strtod rounds as well, but takes more forms.
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  if (text.empty() || text.find_first_of(" \t\n\v\f\rxX") != std::string_view::npos ||
      text.starts_with('+'))
    return std::nullopt;
  const std::string copy(text);
  char* end = nullptr;
  errno = 0;
  const double value = strtod_l(copy.c_str(), &end, plain);
  const bool is_out_of_range = errno == ERANGE && (value == 0 || std::abs(value) > 1);
  if (is_out_of_range || end != copy.c_str() + copy.size()) return std::nullopt;
  return value;
#endif
}

}  // namespace packhunt
