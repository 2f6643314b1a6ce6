#include "engine/input_error.hpp"
#include "python/native/bindings.hpp"

namespace packhunt::python {
namespace {

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void raise_bad_input(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    PyErr_SetObject(PyExc_ValueError, text_of(error.what()).ptr());
  }
}

}  // namespace

PYBIND11_MODULE(_native, module) {
  module.doc() = "The C++ library behind packhunt. It is not a stable interface.";
  module.attr("version") = PACKHUNT_VERSION;
  py::register_local_exception_translator(raise_bad_input);
  bind_cases(module);
  bind_subjects(module);
  bind_circles(module);
  bind_packing(module);
  bind_hunting(module);
}

}  // namespace packhunt::python
