#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <span>
#include <string_view>

namespace packhunt::python {

namespace py = pybind11;

// Each adds its part of packhunt._native, which _native.pyi describes. The package around it
// checks types and shapes, and is what users call.
void bind_cases(py::module_& module);
void bind_subjects(py::module_& module);
void bind_circles(py::module_& module);
void bind_packing(py::module_& module);
void bind_hunting(py::module_& module);

using Doubles = py::array_t<double, py::array::c_style | py::array::forcecast>;

inline std::span<const double> values_of(const Doubles& array) {
  return {array.data(), static_cast<std::size_t>(array.size())};
}

inline Doubles array_of(std::span<const double> values) {
  return Doubles(static_cast<py::ssize_t>(values.size()), values.data());
}

/// A message may quote a program's output, which need not be UTF-8.
inline py::str text_of(std::string_view bytes) {
  return py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(bytes.data(), static_cast<py::ssize_t>(bytes.size()), "replace"));
}

}  // namespace packhunt::python
