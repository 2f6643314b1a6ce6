// Stands in for libFuzzer in ordinary builds: it runs the target on each file named.

#include <fmt/core.h>

#include <span>

#include "engine/input_error.hpp"
#include "fuzz/cases/corpus.hpp"
#include "generators/codec.hpp"

extern "C" int LLVMFuzzerTestOneInput(  // NOLINT(readability-identifier-naming)
    const std::uint8_t* data, std::size_t size);

int main(int argc, char** argv) try {
  const std::string build =
      "this program was built without libFuzzer, so it only replays the files or folders that it "
      "is given. To fuzz, build it with clang and -DPACKHUNT_FUZZ=ON";
  if (argc < 2) throw packhunt::InputError(build);
  for (const std::string word : std::span(argv + 1, argv + argc)) {
    if (word.size() > 1 && word.starts_with('-') && !std::filesystem::exists(word))
      throw packhunt::InputError(fmt::format("{} is a flag for libFuzzer, but {}", word, build));
  }
  const std::vector<packhunt::Path> files = packhunt::files_under({argv + 1, argv + argc});
  for (const packhunt::Path& path : files) {
    const std::string text = packhunt::read_file(path, packhunt::Case::kMaxBytes);
    const packhunt::Bytes bytes(text.begin(), text.end());
    LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
  }
  fmt::print("{} inputs, no finding\n", files.size());
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 2;
}
