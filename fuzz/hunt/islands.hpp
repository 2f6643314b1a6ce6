#pragma once

#include "fuzz/hunt/hunt.hpp"

namespace packhunt {

/// How one process's hunt joins those of others. This base class is a hunt on its own.
class Islands {
 public:
  Islands() = default;
  Islands(const Islands&) = delete;
  Islands& operator=(const Islands&) = delete;
  virtual ~Islands() = default;

  /// The root alone has the folder and gives the result.
  virtual bool is_root() const { return true; }

  /// Gives every island the root's state, and its own share of the budget.
  virtual void set_out(HuntState& /*state*/, Budget& /*budget*/, bool /*jobs_were_given*/) {}

  /// Sends and takes in news without waiting for any. `ended`: this island's hunt has.
  /// True once nothing more will come.
  virtual bool exchange(Hunt& /*hunt*/, bool ended, bool /*interrupted*/) { return ended; }

  /// The state with the effort of the islands that report to this one added.
  virtual HuntState with_others(HuntState state) const { return state; }
};

}  // namespace packhunt
