#pragma once

#include <memory>
#include <string_view>

#include "engine/packer.hpp"
#include "fuzz/reference/rules.hpp"

namespace packhunt {

/// The plain, slow twin of any built-in packer but `hedge`, from the same `NAME:key=value` text. It
/// shares the engine's table of classes, layout and contact formulas, so that the two agree to the
/// bit, and none of its bookkeeping. `rules` must outlive it.
std::unique_ptr<Packer> make_reference_packer(std::string_view spec, const Container& container,
                                              const Rules& rules);
std::unique_ptr<Packer> make_reference_packer(std::string_view spec, const Container& container);

}  // namespace packhunt
