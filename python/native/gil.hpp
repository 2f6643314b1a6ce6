#pragma once

#include <Python.h>

namespace packhunt::python {

/// Holds the GIL on any thread. One that Python does not know keeps its thread state until it
/// ends, since making one for each placement would take longer than the placement.
class Gil {
 public:
  Gil() {
    if (PyGILState_GetThisThreadState() == nullptr) {
      thread_local const KeptThreadState kept;
    }
    state_ = PyGILState_Ensure();
  }
  Gil(const Gil&) = delete;
  Gil& operator=(const Gil&) = delete;
  ~Gil() { PyGILState_Release(state_); }

 private:
  class KeptThreadState {
   public:
    KeptThreadState() : state_(PyGILState_Ensure()), thread_(PyEval_SaveThread()) {}
    KeptThreadState(const KeptThreadState&) = delete;
    KeptThreadState& operator=(const KeptThreadState&) = delete;
    ~KeptThreadState() {
      PyEval_RestoreThread(thread_);
      PyGILState_Release(state_);
    }

   private:
    PyGILState_STATE state_;
    PyThreadState* thread_;
  };

  PyGILState_STATE state_;
};

}  // namespace packhunt::python
