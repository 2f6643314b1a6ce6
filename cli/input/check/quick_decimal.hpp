#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace packhunt {

/// Reads the numbers that fill long files, such as 12, 0.25 and 6.1e-05, faster than from_chars.
class QuickDecimal {
 public:
  /// The nearest double, which lies from 1e-27 to 1e19. Zero leaves the text to parse_double().
  static double value_of(std::string_view text) {
    std::size_t decimals = 0;
    if (const std::size_t e = text.size() - 4; text.size() > 4 && text[e] == 'e') {
      if (text[e + 1] != '-' || digit(text[e + 2]) > 9 || digit(text[e + 3]) > 9) return 0;
      decimals = 10 * digit(text[e + 2]) + digit(text[e + 3]);
      text.remove_suffix(4);
    }
    std::uint64_t number = 0;
    take_digits(text, number);
    if (text.starts_with('.')) {
      text.remove_prefix(1);
      decimals += text.size();
      text.size() < kWord ? take_digits(text, number) : take_words(text, number);
    }
    if (!text.empty() || number == 0 || decimals > kMostDecimals) return 0;
    return quotient(number, decimals);
  }

 private:
  static constexpr std::size_t kWord = 8;
  /// 5^27 is the last power that fits 64 bits.
  static constexpr std::size_t kMostDecimals = 27;
  /// A word of digits after a number below this cannot overflow.
  static constexpr std::uint64_t kRoomy = 100000000000;

  /// 10^-k lies in [mantissa, mantissa + 1) / 2^shift, and the mantissa's top bit is set.
  struct Tenth {
    std::uint64_t mantissa;
    int shift;
  };
  static constexpr auto kTenths = [] {
    std::array<Tenth, kMostDecimals + 1> tenths{};
    std::uint64_t fives = 1;
    for (std::size_t k = 0; k < tenths.size(); ++k, fives *= 5) {
      const int shift = 127 - std::countl_zero(fives - 1);
      tenths[k] = {static_cast<std::uint64_t>((__uint128_t{1} << shift) / fives),
                   shift + static_cast<int>(k)};
    }
    return tenths;
  }();

  static unsigned digit(char c) { return static_cast<unsigned>(c - '0'); }

  // These two move digits from `text` to the end of `number`, and leave what they cannot take.

  static void take_digits(std::string_view& text, std::uint64_t& number) {
    for (; !text.empty() && digit(text[0]) <= 9 && number < kRoomy; text.remove_prefix(1))
      number = 10 * number + digit(text[0]);
  }

  /// There must be a whole word. The odd digits go first, so that no branch depends on how many.
  static void take_words(std::string_view& text, std::uint64_t& number) {
    static constexpr std::array<std::uint32_t, kWord + 1> kPowers{
        1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    if (std::endian::native != std::endian::little) return;
    for (std::size_t count = text.size() % kWord; !text.empty(); count = kWord) {
      std::uint64_t word = 0;
      std::memcpy(&word, text.data(), kWord);
      word ^= 0x3030303030303030;
      // Adding 0x76 sets the top bit of a byte above 9.
      if (((word | (word + 0x7676767676767676)) & 0x8080808080808080) != 0 || number >= kRoomy)
        return;
      // In two halves, since a shift by 64 is undefined.
      word = word << 4 * (kWord - count) << 4 * (kWord - count);
      word = (10 * word + (word >> 8)) & 0x00ff00ff00ff00ff;
      word = (100 * word + (word >> 16)) & 0x0000ffff0000ffff;
      number = number * kPowers[count] + ((10000 * word + (word >> 32)) & 0xffffffff);
      text.remove_prefix(count);
    }
  }

  /// The double nearest to number / 10^decimals, or zero if that is nearly a tie.
  static double quotient(std::uint64_t number, std::size_t decimals) {
    constexpr int kSpareBits = 64 - 53;
    constexpr std::uint64_t kTie = 1 << (kSpareBits - 1);
    // The tenth and the product are each cut by under 1, and `spare` may double that.
    constexpr std::uint64_t kMostCut = 4;
    const Tenth& tenth = kTenths[decimals];
    const int zeros = std::countl_zero(number);
    const auto product =
        static_cast<std::uint64_t>(__uint128_t{number << zeros} * tenth.mantissa >> 64);
    const int spare = std::countl_zero(product);
    const std::uint64_t top = product << spare;
    const std::uint64_t rest = top % (2 * kTie);
    if (kTie - rest <= kMostCut) return 0;
    const int exponent = 127 - zeros - spare - tenth.shift;
    // The mantissa's leading bit completes the bias of 1023.
    return std::bit_cast<double>((static_cast<std::uint64_t>(1022 + exponent) << 52) +
                                 (top >> kSpareBits) + rest / kTie);
  }
};

}  // namespace packhunt
