#include "python/native/python_class.hpp"

#include <fmt/core.h>

#include "fuzz/judge/packer_fault.hpp"
#include "python/native/gil.hpp"

namespace packhunt::python {
namespace {

std::string joined_lines(const py::object& lines) {
  // An exception's text may hold lone surrogates.
  return py::bytes(
      py::str("").attr("join")(lines).attr("rstrip")().attr("encode")("utf-8", "backslashreplace"));
}

py::object traceback_of(const py::error_already_set& error) {
  return error.trace() ? error.trace() : py::none();
}

}  // namespace

PythonClass::~PythonClass() {
  const Gil gil;
  make_ = {};
}

PythonClass::Entered::Entered(PythonClass& owner) : owner_(owner) {
  if (owner.is_cancelled_) throw Cancelled();
  call_ = owner.calls_.insert(owner.calls_.end(), {PyThread_get_thread_ident()});
}

PythonClass::Entered::~Entered() {
  // The call may have ended before its exception arrived, which must not hit the next one.
  if (call_->is_broken_off) PyThreadState_SetAsyncExc(call_->thread, nullptr);
  owner_.calls_.erase(call_);
}

// `except Exception` in a packer does not catch this one.
void PythonClass::break_off(Call& call) {
  call.is_broken_off = true;
  PyThreadState_SetAsyncExc(call.thread, PyExc_KeyboardInterrupt);
}

void PythonClass::watch(double seconds) {
  for (Call& call : calls_) {
    call.seconds += seconds;
    if (!call.has_failed && (call.seconds > timeout_ || is_cancelled_)) break_off(call);
  }
}

void PythonClass::cancel() {
  is_cancelled_ = true;
  watch(0);
}

void PythonClass::throw_fault(const py::error_already_set& error, bool is_overdue) {
  if (error.matches(PyExc_KeyboardInterrupt) && !is_overdue) is_cancelled_ = true;
  if (is_cancelled_) throw Cancelled();
  // What follows runs Python code too, and must not be broken off.
  const unsigned long thread = PyThread_get_thread_ident();
  for (Call& call : calls_) {
    if (call.thread == thread) call.has_failed = true;
  }
  PyThreadState_SetAsyncExc(thread, nullptr);
  const py::module_ traceback = py::module_::import("traceback");
  if (is_overdue) {
    throw PackerFault(fault::kHang,
                      fmt::format("the packer gave no answer in {:g} s. It was here:\n{}", timeout_,
                                  joined_lines(traceback.attr("format_tb")(traceback_of(error)))));
  }
  const py::object lines =
      traceback.attr("format_exception")(error.type(), error.value(), traceback_of(error));
  throw PackerFault(fault::kCrash, "the packer raised an exception\n" + joined_lines(lines));
}

}  // namespace packhunt::python
