// Prints a digest of every packer's placements. It does no arithmetic that its own flags could
// change.

#include <bit>
#include <cmath>
#include <cstdint>
#include <iostream>

#include "engine/catalogue.hpp"
#include "engine/input_error.hpp"

namespace {

std::uint64_t digest_of(packhunt::Packer& packer) {
  std::uint64_t digest = 0;
  std::uint64_t state = 1;
  for (int i = 0; i < 400; ++i) {
    state = state * 6364136223846793005 + 1442695040888963407;
    // Doubles from 2^-9 to 2^-4, built from their bits.
    const auto radius = std::bit_cast<double>((1014 + (state >> 33) % 5) << 52 | state >> 12);
    if (radius < packer.hints().min_radius) continue;
    const auto centre = packer.place(radius).value_or(packhunt::Point{});
    for (const double at : {centre.x, centre.y})
      digest = digest * 31 + std::bit_cast<std::uint64_t>(at);
  }
  return digest;
}

}  // namespace

int main(int argc, char** /*argv*/) {
  for (const auto& entry : packhunt::packer_catalogue()) {
    std::cout << entry.name << ' ' << digest_of(*packhunt::make_packer(entry.name, {1.3, 1}))
              << '\n';
  }
  // This gives the linker a std::isfinite that is always true.
  if (!std::isfinite(static_cast<double>(argc))) return 1;
  try {
    packhunt::make_packer("greedy", {})->place(std::bit_cast<double>(~std::uint64_t{0}));
  } catch (const packhunt::InputError& error) {
    std::cout << error.what() << '\n';
  }
}
