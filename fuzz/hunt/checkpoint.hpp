#pragma once

#include <string>
#include <string_view>

#include "fuzz/hunt/hunt_state.hpp"

namespace packhunt {

/// Format 2 is that of a random subject. Any other checkpoint is still written as format 1.
inline constexpr int kCheckpointFormat = 2;

enum class Checksum { Check, Ignore };

std::string checkpoint_text(const HuntState& state);
/// Throws InputError for text that is damaged or of a newer format.
HuntState parse_checkpoint(std::string_view text, Checksum checksum = Checksum::Check);
HuntState load_checkpoint(const Path& path);

}  // namespace packhunt
