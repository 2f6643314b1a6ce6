#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "fuzz/system/descriptor.hpp"

namespace packhunt {

using Path = std::filesystem::path;

/// False, with the reason in errno, unless it wrote all of `contents` to that descriptor.
bool write_fully(int file, std::string_view contents);

// All of these throw InputError, with the path and the system's reason.

[[noreturn]] void throw_file_error(const Path& path, std::string_view action);

Descriptor open_to_read(const Path& path);
/// Refuses a file of more than `max_bytes`.
std::string read_file(const Path& path, std::size_t max_bytes);

/// Whether both paths lead to one regular file. Never throws.
bool is_same_file(const Path& a, const Path& b);

void make_folder(const Path& folder);
/// Writes and syncs a temporary file, renames it, and syncs the folder. Whatever happens on the
/// way, `path` holds either its old contents or the new ones. It keeps its mode, and its owner
/// where that is allowed. Makes the folder if need be.
void write_file(const Path& path, std::string_view contents);

/// A sync can take seconds on a cluster, so a caller may do with fewer.
enum class Sync {
  None,      ///< For what can be made again. A power cut may leave the file empty.
  Contents,  ///< For a file whose folder a later write syncs.
  ContentsAndFolder,
};
void write_file(const Path& path, std::string_view contents, Sync sync);

}  // namespace packhunt
