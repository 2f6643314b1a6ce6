#pragma once

#include <string>

namespace packhunt {

/// CLI11's help, within kColumns. A description goes on in its column, and an example after a `\`.
std::string fitted_help(const std::string& help);

}  // namespace packhunt
