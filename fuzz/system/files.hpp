#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "fuzz/system/descriptor.hpp"

namespace packhunt {

using Path = std::filesystem::path;

// All of these throw InputError, with the path and the system's reason.

[[noreturn]] void throw_file_error(const Path& path, std::string_view action);

Descriptor open_to_read(const Path& path);
/// Refuses a file of more than `max_bytes`.
std::string read_file(const Path& path, std::size_t max_bytes);

void make_folder(const Path& folder);
/// Writes and syncs a temporary file, then renames it. Whatever happens on the way, `path` holds
/// either its old contents or the new ones. Makes the folder if need be.
void write_file(const Path& path, std::string_view contents);

}  // namespace packhunt
