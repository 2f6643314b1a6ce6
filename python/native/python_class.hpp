#pragma once

#include <list>
#include <optional>

#include "python/native/bindings.hpp"

namespace packhunt::python {

/// Ends a job from inside its packer. It is no std::exception, which the judge would take for a
/// finding.
struct Cancelled {};

/// How an object is asked whether it would place a circle.
enum class Asking {
  OwnMethod,  ///< It has would_place().
  Copy,       ///< A pickled copy is offered the circle.
  Itself,     ///< It is offered the circle, and made again afterwards.
};

/// A user's class of packers, and all the calls into it that are under way. Every method needs the
/// GIL, which also guards the members. The destructor takes it.
class PythonClass {
 public:
  PythonClass(py::object make, double timeout) : make_(std::move(make)), timeout_(timeout) {}
  PythonClass(const PythonClass&) = delete;
  PythonClass& operator=(const PythonClass&) = delete;
  ~PythonClass();

  const py::object& make() const { return make_; }

  /// Runs code that calls the user's. An exception there becomes a PackerFault, and Ctrl-C becomes
  /// Cancelled.
  template <class Action>
  auto call(Action action) {
    const Entered entered(*this);
    try {
      return action();
    } catch (const py::error_already_set& error) {
      throw_fault(error, entered.is_overdue());
    }
  }

  /// So many more seconds have passed. A call that has outlasted the timeout is broken off.
  void watch(double seconds);
  /// Breaks off every call, and refuses all later ones.
  void cancel();

  /// Not set until it has been tried.
  std::optional<Asking> asking;

 private:
  struct Call {
    unsigned long thread;
    double seconds = 0;
    bool is_broken_off = false;
    bool has_failed = false;  ///< Its exception is being put into words.
  };

  class Entered {
   public:
    explicit Entered(PythonClass& owner);
    Entered(const Entered&) = delete;
    Entered& operator=(const Entered&) = delete;
    ~Entered();

    bool is_overdue() const { return call_->is_broken_off; }

   private:
    PythonClass& owner_;
    std::list<Call>::iterator call_;
  };

  static void break_off(Call& call);
  [[noreturn]] void throw_fault(const py::error_already_set& error, bool is_overdue);

  py::object make_;
  double timeout_;
  std::list<Call> calls_;
  bool is_cancelled_ = false;
};

}  // namespace packhunt::python
