#pragma once

#include "fuzz/hunt/hunt_state.hpp"

namespace packhunt {

/// The folder of one hunt, locked for as long as this object or its process lives.
/// Every method throws InputError, and then leaves the folder's files as they were.
class HuntFolder {
 public:
  /// Refuses a folder that holds another hunt.
  static HuntFolder create(const Path& path);
  /// The first of `parent`/hunt-1, hunt-2, … that does not exist.
  static HuntFolder create_under(const Path& parent);
  static HuntFolder resume(const Path& path);

  const Path& path() const { return path_; }
  Path best_case_path() const { return path_ / "best.json"; }
  Path report_path() const { return path_ / "report.html"; }

  HuntState load() const;
  void save(const HuntState& state) const;

 private:
  explicit HuntFolder(Path path);

  Path path_;
  Descriptor lock_;
};

}  // namespace packhunt
