#include "fuzz/cases/corpus.hpp"

#include <algorithm>
#include <set>

#include "engine/input_error.hpp"

namespace packhunt {
namespace {

bool is_certificate(const Path& path) {
  return path.parent_path().filename() == "certificates" && is_case_file(path) &&
         read_file(path, Case::kMaxBytes).find("\"grades\"") != std::string::npos;
}

bool is_beside_the_point(const Path& path) {
  static const std::set<Path> kinds{".md", ".html", ".svg", ".png", ".log", ".partial"};
  return path.filename().string().starts_with('.') || kinds.contains(path.extension()) ||
         is_certificate(path);
}

}  // namespace

std::vector<Path> files_under(const std::vector<Path>& paths) {
  std::vector<Path> files;
  for (const Path& path : paths) {
    std::error_code error;
    if (!is_directory(path, error)) {
      if (path != "-" && !exists(path, error))
        throw InputError(path.string() + ": no such file or folder");
      files.push_back(path);
      continue;
    }
    std::set<Path> inside;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
      if (entry.is_regular_file() && !is_beside_the_point(entry.path()))
        inside.insert(entry.path());
    }
    files.insert(files.end(), inside.begin(), inside.end());
  }
  return files;
}

bool is_case_file(const Path& path) {
  return path == "-" || ((path.extension() == ".json" || path.extension() == ".JSON") &&
                         path.filename() != kCheckpointName);
}

std::vector<StoredCase> load_cases(const std::vector<Path>& paths) {
  std::vector<StoredCase> cases;
  for (const Path& path : files_under(paths)) {
    if (is_case_file(path)) cases.push_back({path, load_case(path)});
  }
  return cases;
}

}  // namespace packhunt
