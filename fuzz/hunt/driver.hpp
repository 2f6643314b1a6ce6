#pragma once

#include "fuzz/hunt/hunt_folder.hpp"
#include "fuzz/hunt/islands.hpp"

namespace packhunt {

/// How a way in follows a hunt. The driver calls it on the caller's own thread.
class HuntObserver {
 public:
  HuntObserver() = default;
  HuntObserver(const HuntObserver&) = delete;
  HuntObserver& operator=(const HuntObserver&) = delete;
  virtual ~HuntObserver() = default;

  /// Asked often, as for Ctrl-C.
  virtual bool wants_stop() { return false; }
  virtual void on_start(const HuntState& /*state*/, const Budget& /*budget*/) {}
  /// If the hunt has a folder, this state is safely in it.
  virtual void on_progress(const HuntState& /*state*/) {}
  /// The search is over. Its record has yet to be judged one last time.
  virtual void on_end(const HuntState& /*state*/) {}
  /// The folder could not be written, so this case may be nowhere else.
  virtual void on_unsaved(const Case& /*best*/) {}
};

struct HuntPlan {
  HuntState state;
  Budget budget;
  std::vector<Sequence> starts{};
  const HuntFolder* folder = nullptr;  ///< If set, it gets the checkpoints and the best case.
  Islands* islands = nullptr;          ///< If set, the hunt is one of several that share news.
  bool jobs_were_given = false;        ///< Otherwise each of several islands has one job.
};

/// Words of warning, if the hunt's time was up before it could tell anything of a bound.
std::optional<std::string> shortness_of(const HuntState& state, const Budget& budget);

/// Takes a hunt to its end, or until the observer stops it. Throws InputError.
HuntState drive_hunt(HuntPlan plan, HuntObserver& observer);

}  // namespace packhunt
