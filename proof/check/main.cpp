#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>

#include "proof/check/check.hpp"
#include "proof/check/fields.hpp"

namespace packhunt::check {
namespace {

enum ExitStatus { kHolds = 0, kNotShown = 1, kBadInput = 2 };

constexpr const char* kUsage =
    "usage: packhunt-check [--json] FILE\n"
    "Checks a certificate from 'packhunt prove' in exact arithmetic.\n"
    "Exit status: 0 it holds, 1 it does not show its bound, 2 it cannot be read.\n";

std::string read_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  std::string text(kMostBytes + 1, '\0');
  file.read(text.data(), static_cast<std::streamsize>(text.size()));
  if (!file.is_open() || file.bad()) throw Unreadable("it cannot be opened as a file");
  text.resize(static_cast<std::size_t>(file.gcount()));
  return text;
}

/// What a certificate that holds says, in its own digits.
std::string statement(Fields fields) {
  std::string text = fields.take_text("/packer") + " in " + fields.take_text("/container/0") +
                     " x " + fields.take_text("/container/1") + " takes every sequence\n";
  if (fields.has("/min_radius")) text += "of radii from " + fields.take_text("/min_radius") + " ";
  text += "with an area of at most " + fields.take_text("/bound") + ", in real arithmetic";
  if (fields.has("/doubles"))
    text += ",\nand in the engine's doubles if no radius is under " +
            fields.take_text("/doubles/min_radius");
  if (fields.has("/line")) {
    text += "\nIn b x 1 its area is min(" + fields.take_text("/line/slope") + " b - " +
            fields.take_text("/line/offset") + ", pi/4)";
    if (fields.has("/doubles"))
      text += ", up to b = " + fields.take_text("/doubles/max_aspect") + " in doubles";
  }
  return text;
}

std::pair<ExitStatus, std::string> check_file(const std::string& path) try {
  const std::string text = read_file(path);
  verify(read_certificate(text));
  return {kHolds, statement(Fields(text))};
} catch (const NotShown& refusal) {
  return {kNotShown, refusal.what()};
} catch (const Unreadable& error) {
  return {kBadInput, error.what()};
}

int run(std::vector<std::string> arguments) {
  const bool as_json = std::erase(arguments, "--json") > 0;
  // Only a certificate that holds gives status 0, so --help does not.
  if (arguments.size() != 1 || arguments[0].starts_with('-')) return std::cerr << kUsage, kBadInput;
  const auto [status, text] = check_file(arguments[0]);
  if (status == kBadInput) {
    std::cerr << "packhunt-check: " << arguments[0] << ": " << text << '\n';
  } else if (as_json) {
    std::cout << nlohmann::json{{"holds", status == kHolds}, {"detail", text}}.dump(2) << '\n';
  } else {
    std::cout << (status == kHolds ? "proved: " : "not shown: ") << text << '\n';
  }
  return status;
}

}  // namespace
}  // namespace packhunt::check

int main(int argc, char** argv) { return packhunt::check::run({argv + 1, argv + argc}); }
