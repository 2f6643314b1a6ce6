#include "python/native/python_packer.hpp"

#include <array>

#include "fuzz/judge/packer_fault.hpp"
#include "fuzz/system/printable.hpp"
#include "python/native/gil.hpp"

namespace packhunt::python {
namespace {

/// As shares of the short side. Nearly any packer takes these four, each in a place of its own.
constexpr std::array kRadiiBeforeCopy{0.11, 0.07};
constexpr std::array kRadiiAfterCopy{0.09, 0.05};

/// Looked up once and never freed, since the interpreter may end first.
struct Names {
  // The GIL guards it. A static's own lock and the GIL could each wait for the other.
  static const Names& get() {
    static const Names* names = nullptr;
    if (names == nullptr) names = new Names;
    return *names;
  }

  static py::object interned(const char* name) {
    return py::reinterpret_steal<py::object>(PyUnicode_InternFromString(name));
  }

  py::object place = interned("place");
  py::object would_place = interned("would_place");
  py::object dumps = py::module_::import("pickle").attr("dumps");
  py::object loads = py::module_::import("pickle").attr("loads");
};

std::optional<double> coordinate_of(const py::object& answer, py::ssize_t index) {
  const auto item = py::reinterpret_steal<py::object>(PySequence_GetItem(answer.ptr(), index));
  const double value = item ? PyFloat_AsDouble(item.ptr()) : 0;
  return PyErr_Occurred() == nullptr ? std::optional(value) : std::nullopt;
}

std::optional<Point> centre_of(const py::object& answer) {
  if (answer.is_none()) return std::nullopt;
  const bool is_pair = PySequence_Check(answer.ptr()) != 0 && PySequence_Size(answer.ptr()) == 2;
  const auto x = is_pair ? coordinate_of(answer, 0) : std::nullopt;
  const auto y = x ? coordinate_of(answer, 1) : std::nullopt;
  if (y) return Point{*x, *y};
  PyErr_Clear();
  const std::string shown = py::str(py::module_::import("builtins").attr("ascii")(answer));
  throw PackerFault(fault::kNonsense,
                    "place() returned " + printable(shown) + ", not (x, y) or None");
}

}  // namespace

PythonPacker::~PythonPacker() {
  const Gil gil;
  object_ = {};
  pickled_ = {};
}

py::object PythonPacker::make_object() const {
  return type_->call([&] { return type_->make()(container_.width(), container_.height()); });
}

std::optional<Point> PythonPacker::ask(const py::object& object, double radius) const {
  return type_->call([&] {
    const auto answer = py::reinterpret_steal<py::object>(PyObject_CallMethodOneArg(
        object.ptr(), Names::get().place.ptr(), py::float_(radius).ptr()));
    if (!answer) throw py::error_already_set();
    return centre_of(answer);
  });
}

void PythonPacker::catch_up() const {
  standing_ = Standing::Spent;
  pickled_ = {};
  object_ = make_object();
  for (const double radius : offered_) ask(object_, radius);
  standing_ = Standing::Current;
}

std::optional<Point> PythonPacker::place(double radius) {
  container_.check_radius(radius);
  const Gil gil;
  if (standing_ != Standing::Current) catch_up();
  pickled_ = {};
  standing_ = Standing::Spent;
  const auto centre = ask(object_, radius);
  offered_.push_back(radius);
  standing_ = Standing::Current;
  return centre;
}

void PythonPacker::reset() {
  offered_.clear();
  standing_ = Standing::Spent;
}

std::unique_ptr<Packer> PythonPacker::clone() const {
  auto copy = std::make_unique<PythonPacker>(type_, container_);
  copy->offered_ = offered_;
  return copy;
}

bool PythonPacker::would_place(double radius) const {
  container_.check_radius(radius);
  const Gil gil;
  const Asking way = asking();
  if (standing_ == Standing::Spent) catch_up();
  if (way == Asking::OwnMethod) {
    return type_->call([&] {
      return static_cast<bool>(py::bool_(object_.attr(Names::get().would_place)(radius)));
    });
  }
  py::object copy;
  try {
    if (way == Asking::Copy) {
      copy = type_->call([&] {
        if (!pickled_) pickled_ = Names::get().dumps(object_);
        return Names::get().loads(pickled_);
      });
    }
  } catch (const PackerFault&) {
    // It has come to hold something that cannot be pickled, which is no fault of its packing.
    type_->asking = Asking::Itself;
  }
  return copy ? ask(copy, radius).has_value() : offer_as_probe(radius);
}

bool PythonPacker::offer_as_probe(double radius) const {
  const bool was_probed = std::exchange(standing_, Standing::Spent) == Standing::Probed;
  try {
    if (ask(object_, radius)) return true;
  } catch (const PackerFault&) {
    if (!was_probed) throw;
    // A case has no earlier probes, so the fault must show without them.
    catch_up();
    return offer_as_probe(radius);
  }
  standing_ = Standing::Probed;
  return false;
}

bool PythonPacker::can_copy() const {
  const Gil gil;
  return asking() != Asking::Itself;
}

Asking PythonPacker::asking() const {
  if (!type_->asking) {
    // A class may keep its state outside its objects, and then the trial resets that.
    standing_ = Standing::Spent;
    type_->asking = try_asking();
  }
  return *type_->asking;
}

// Pickling refuses the closures that deepcopy would silently share. State in a class or a module
// passes, but then the original does not answer as its copy did.
Asking PythonPacker::try_asking() const try {
  const auto play = [&](const py::object& object, const auto& shares) {
    std::vector<std::optional<Point>> answers;
    answers.reserve(shares.size());
    for (const double share : shares)
      answers.push_back(ask(object, share * container_.short_side()));
    return answers;
  };
  const py::object original = make_object();
  if (py::hasattr(original, Names::get().would_place)) return Asking::OwnMethod;
  play(original, kRadiiBeforeCopy);
  const py::object copy =
      type_->call([&] { return Names::get().loads(Names::get().dumps(original)); });
  const auto answers = play(copy, kRadiiAfterCopy);
  const bool is_true_copy = answers.front() && answers == play(original, kRadiiAfterCopy);
  return is_true_copy ? Asking::Copy : Asking::Itself;
} catch (const PackerFault&) {
  return Asking::Itself;
}

}  // namespace packhunt::python
