#pragma once

#include <vector>

#include "fuzz/cases/case.hpp"

namespace packhunt {

inline constexpr const char* kCheckpointName = "checkpoint.json";

/// The files named, and those in the folders named at any depth, in a fixed order. A folder's
/// hidden files, pictures, notes and certificates are left out. Throws InputError for a path that
/// is missing.
std::vector<Path> files_under(const std::vector<Path>& paths);

bool is_case_file(const Path& path);

struct StoredCase {
  Path path;
  Case saved;
};

/// Every case among files_under(paths).
std::vector<StoredCase> load_cases(const std::vector<Path>& paths);

}  // namespace packhunt
