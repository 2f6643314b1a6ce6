#pragma once

#include <string>
#include <vector>

#include "cli/commands/arguments.hpp"

namespace packhunt {

/// Throws InputError if one of `outputs` is the command's input file, a file that its `exec:`
/// packer names, or another output, by whatever path or link. Empty paths are passed over.
void refuse_overwriting(const Arguments& arguments, const std::vector<Path>& outputs);

}  // namespace packhunt
