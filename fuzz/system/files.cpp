#include "fuzz/system/files.hpp"

#include <fcntl.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "engine/input_error.hpp"

namespace packhunt {
namespace {

bool write_fully(const Descriptor& file, std::string_view contents) {
  while (!contents.empty()) {
    const ssize_t written = ::write(file.number(), contents.data(), contents.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) contents.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

}  // namespace

void throw_file_error(const Path& path, std::string_view action) {
  const std::string reason = std::generic_category().message(errno);
  throw InputError(path.string() + ": cannot " + std::string(action) + ": " + reason);
}

Descriptor open_to_read(const Path& path) {
  Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) throw_file_error(path, "open");
  return file;
}

std::string read_file(const Path& path, std::size_t max_bytes) {
  const Descriptor file = path == "-" ? Descriptor(::dup(STDIN_FILENO)) : open_to_read(path);
  std::string contents;
  std::array<char, 1 << 14> chunk{};
  while (const ssize_t got = ::read(file.number(), chunk.data(), chunk.size())) {
    if (got < 0 && errno != EINTR) throw_file_error(path, "read");
    if (got > 0) contents.append(chunk.data(), static_cast<std::size_t>(got));
    if (contents.size() > max_bytes) {
      throw InputError(path.string() + ": the file is past the limit of " +
                       std::to_string(max_bytes) + " bytes");
    }
  }
  return contents;
}

void make_folder(const Path& folder) {
  std::error_code error;
  if (!folder.empty()) std::filesystem::create_directories(folder, error);
  if (error) throw InputError(folder.string() + ": cannot make the folder: " + error.message());
}

void write_file(const Path& path, std::string_view contents) {
  make_folder(path.parent_path());
  // Renaming over a link, a pipe or a device would replace it.
  std::error_code absent;
  const auto status = std::filesystem::symlink_status(path, absent);
  if (exists(status) && !is_regular_file(status)) {
    const Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    if (!file.is_open() || !write_fully(file, contents)) throw_file_error(path, "write");
    return;
  }
  const Path partial = path.string() + ".partial";
  const Descriptor file(::open(partial.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  if (!file.is_open() || !write_fully(file, contents) || ::fsync(file.number()) != 0 ||
      ::rename(partial.c_str(), path.c_str()) != 0) {
    const int cause = errno;
    ::unlink(partial.c_str());
    errno = cause;
    throw_file_error(path, "write");
  }
}

}  // namespace packhunt
