#include "fuzz/system/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "engine/input_error.hpp"

namespace packhunt {
namespace {

/// A rename is safe from a power cut only after this. Not every folder can be opened, nor every
/// file system sync one, and the file is whole without it.
bool sync_folder_of(const Path& path) {
  const Descriptor folder(::open(absolute(path).parent_path().c_str(), O_RDONLY | O_CLOEXEC));
  return !folder.is_open() || ::fsync(folder.number()) == 0 || errno != EIO;
}

/// A new file that is at no moment open to more people than `replaced` is.
Descriptor create_like(const Path& path, const struct stat* replaced) {
  ::unlink(path.c_str());
  Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                         replaced != nullptr ? 0600 : 0666));
  if (!file.is_open() || replaced == nullptr) return file;
  // Only root may give a file away. If even its group cannot stay, the new one gets no rights.
  const bool keeps_group = ::fchown(file.number(), replaced->st_uid, replaced->st_gid) == 0 ||
                           ::fchown(file.number(), -1, replaced->st_gid) == 0;
  ::fchmod(file.number(), replaced->st_mode & (keeps_group ? 0777 : 0707));
  return file;
}

}  // namespace

void throw_file_error(const Path& path, std::string_view action) {
  const std::string reason = std::generic_category().message(errno);
  throw InputError(path.string() + ": cannot " + std::string(action) + ": " + reason);
}

bool write_fully(int file, std::string_view contents) {
  while (!contents.empty()) {
    const ssize_t written = ::write(file, contents.data(), contents.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) contents.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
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

bool is_same_file(const Path& a, const Path& b) {
  std::error_code absent;
  return is_regular_file(a, absent) && equivalent(a, b, absent);
}

void write_file(const Path& path, std::string_view contents) {
  write_file(path, contents, Sync::ContentsAndFolder);
}

void write_file(const Path& path, std::string_view contents, Sync sync) {
  make_folder(path.parent_path());
  struct stat old {};
  const bool replaces = ::lstat(path.c_str(), &old) == 0;
  // Renaming over a link, a pipe or a device would replace it.
  if (replaces && !S_ISREG(old.st_mode)) {
    const Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    if (!file.is_open() || !write_fully(file.number(), contents)) throw_file_error(path, "write");
    return;
  }
  // No file of the user's has this name.
  const Path partial = path.parent_path() / ("." + path.filename().string() + ".packhunt.partial");
  const Descriptor file = create_like(partial, replaces ? &old : nullptr);
  if (!file.is_open() || !write_fully(file.number(), contents) ||
      (sync != Sync::None && ::fsync(file.number()) != 0) ||
      ::rename(partial.c_str(), path.c_str()) != 0) {
    const int cause = errno;
    ::unlink(partial.c_str());
    errno = cause;
    throw_file_error(path, "write");
  }
  if (sync == Sync::ContentsAndFolder && !sync_folder_of(path))
    throw_file_error(path, "sync its folder");
}

}  // namespace packhunt
