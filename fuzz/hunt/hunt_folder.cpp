#include "fuzz/hunt/hunt_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include "engine/input_error.hpp"
#include "fuzz/cases/corpus.hpp"
#include "fuzz/hunt/checkpoint.hpp"

namespace packhunt {

HuntFolder::HuntFolder(Path path)
    : path_(std::move(path)),
      lock_(::open((path_ / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  if (!lock_.is_open()) throw_file_error(path_, "use the folder");
  // Some cluster file systems have no locks, which must not stop a hunt.
  if (::flock(lock_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(path_.string() + ": another hunt is running in this folder");
  }
}

HuntFolder HuntFolder::create(const Path& path) {
  make_folder(path);
  HuntFolder folder(path);
  if (exists(path / kCheckpointName) || exists(folder.best_case_path())) {
    throw InputError(path.string() +
                     ": the folder holds an earlier hunt. Go on with it by --resume, or give --out "
                     "a new folder");
  }
  return folder;
}

HuntFolder HuntFolder::create_under(const Path& parent) {
  make_folder(parent);
  for (int number = 1;; ++number) {
    const Path path = parent / ("hunt-" + std::to_string(number));
    if (create_directory(path)) return HuntFolder(path);
  }
}

HuntFolder HuntFolder::resume(const Path& path) {
  if (!exists(path / kCheckpointName))
    throw InputError(path.string() + ": there is no checkpoint to resume");
  return HuntFolder(path);
}

HuntState HuntFolder::load() const { return load_checkpoint(path_ / kCheckpointName); }

void HuntFolder::save(const HuntState& state) const {
  const auto best = state.best_case();
  write_file(path_ / kCheckpointName, checkpoint_text(state),
             best ? Sync::Contents : Sync::ContentsAndFolder);
  if (!best) return;
  // A fault keeps a file of its own, which a later hunt with a mended packer will not replace.
  if (state.verdict() == Verdict::Invalid) save_case(path_ / case_file_name(*best), *best);
  save_case(best_case_path(), *best);
}

}  // namespace packhunt
