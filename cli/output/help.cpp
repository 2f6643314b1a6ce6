#include "cli/output/help.hpp"

#include <sstream>

#include "cli/output/terminal.hpp"

namespace packhunt {
namespace {

/// Where CLI11 starts descriptions.
constexpr std::size_t kDescriptionColumn = 30;

std::string fitted_example(const std::string& line) {
  const std::string continued = " \\";
  const std::size_t option = line.rfind(" --", kColumns - continued.size());
  if (line.size() <= kColumns || option == std::string::npos) return line;
  return line.substr(0, option) + continued + "\n   " + line.substr(option);
}

}  // namespace

std::string fitted_help(const std::string& help) {
  std::istringstream lines(help);
  std::string fitted;
  bool is_example = false;
  for (std::string line; std::getline(lines, line);) {
    const std::size_t indent = line.starts_with(' ') ? kDescriptionColumn : 0;
    fitted += (is_example ? fitted_example(line) : wrapped(line, kColumns, 0, indent)) + "\n";
    is_example = line == "Example:";
  }
  return fitted;
}

}  // namespace packhunt
