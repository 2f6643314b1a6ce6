#include <cmath>

#include "engine/input_error.hpp"
#include "fuzz/exact/repair.hpp"
#include "fuzz/pictures/picture.hpp"
#include "python/native/bindings.hpp"

namespace packhunt::python {
namespace {

/// Fewer circles are judged sooner than the GIL might come back from a busy thread.
constexpr std::size_t kLeastReleasing = 200;

/// From a finite float or a Fraction. In hexadecimal, Python sets no limit on the digits.
Rational rational_of(const py::handle& number) {
  if (py::isinstance<py::float_>(number)) return number.cast<double>();
  const auto whole = [&](const char* part) {
    return mpz_class(number.attr(part).attr("__format__")("x").cast<std::string>(), 16);
  };
  return {whole("numerator"), whole("denominator")};
}

std::string index_text(std::size_t index) { return std::to_string(index); }

/// A packing from Python, which no later change to the caller's arrays can reach.
class Circles {
 public:
  /// The arrays hold floats, or else objects that are each a float or a Fraction.
  Circles(const py::array& centres, const py::array& radii, const py::handle& width,
          const py::handle& height)
      : width_(rational_of(width)),
        height_(rational_of(height)),
        container_(nearest_double(width_), nearest_double(height_)) {
    if (centres.size() != 2 * radii.size())
      throw InputError("there must be a centre for each radius");
    if (centres.dtype().kind() == 'f' && radii.dtype().kind() == 'f') {
      take_doubles(centres, radii);
    } else {
      take_numbers(centres.attr("ravel")().attr("tolist")(), radii.attr("tolist")());
    }
  }

  Verification verify(const VerifyOptions& options) const {
    const auto released = release_if_long();
    const bool are_doubles =
        exact_.empty() && width_ == container_.width() && height_ == container_.height();
    return are_doubles ? packhunt::verify(rounded_, container_, options)
                       : packhunt::verify(packing(), options);
  }

  /// The factor, what it loses of each radius and of the area, and the radii as doubles.
  py::tuple repair(const VerifyOptions& options) const {
    std::vector<double> radii;
    const Repair found = [&] {
      const auto released = release_if_long();
      const ExactPacking exact = packing();
      const Repair repair = find_repair(exact, options.spacing, options.margin);
      if (repair.hopeless)
        throw InputError("no smaller radii can repair it: " +
                         describe_hopeless(*repair.hopeless, index_text));
      // GMP rounds towards zero.
      for (std::size_t i = 0; i < rounded_.size(); ++i)
        radii.push_back(Rational(exact.exact(i).r * repair.factor).get_d());
      return repair;
    }();
    return py::make_tuple(found.factor, found.radius_loss(), found.area_loss(), array_of(radii));
  }

  py::str svg(const std::vector<Defect>& defects, const std::vector<double>& class_edges,
              std::optional<double> rejected) const {
    const std::string drawn = [&] {
      const auto released = release_if_long();
      return svg_of({container_, rounded_, {}, class_edges, {}, defects, rejected});
    }();
    return text_of(drawn);
  }

 private:
  void take_doubles(const Doubles& centres, const Doubles& radii) {
    const double* centre = centres.data();
    rounded_.reserve(values_of(radii).size());
    for (const double radius : values_of(radii)) {
      rounded_.push_back({centre[0], centre[1], radius});
      centre += 2;
    }
  }

  void take_numbers(const py::list& centres, const py::list& radii) {
    // The verifier never asks for the exact value of what is not finite.
    const auto take = [](const py::handle& number, Rational& exact) {
      if (py::isinstance<py::float_>(number) && !std::isfinite(number.cast<double>()))
        return number.cast<double>();
      exact = rational_of(number);
      return exact.get_d();
    };
    exact_.resize(radii.size());
    for (std::size_t i = 0; i < exact_.size(); ++i) {
      ExactCircle& c = exact_[i];
      rounded_.push_back(
          {take(centres[2 * i], c.x), take(centres[2 * i + 1], c.y), take(radii[i], c.r)});
      // However small it is, a negative radius must not round to zero.
      if (c.r < 0) rounded_.back().r = -1;
    }
  }

  ExactPacking packing() const {
    return {width_, height_, rounded_,
            [this](std::size_t i) { return exact_.empty() ? to_exact(rounded_[i]) : exact_[i]; }};
  }

  std::unique_ptr<py::gil_scoped_release> release_if_long() const {
    return rounded_.size() < kLeastReleasing ? nullptr : std::make_unique<py::gil_scoped_release>();
  }

  Rational width_;
  Rational height_;
  Container container_;
  std::vector<Circle> rounded_;
  std::vector<ExactCircle> exact_;  ///< Empty if `rounded_` is exact.
};

}  // namespace

void bind_circles(py::module_& module) {
  py::class_<Defect>(module, "Defect")
      .def_readonly("first", &Defect::first)
      .def_readonly("second", &Defect::second)
      .def_readonly("gap", &Defect::gap)
      .def("text", [](const Defect& defect) { return describe(defect, index_text); });
  py::class_<Verification>(module, "Verification")
      .def_property_readonly("valid", &Verification::valid)
      .def_readonly("overlaps", &Verification::overlaps)
      .def_readonly("outside", &Verification::outside)
      .def_readonly("complete", &Verification::complete)
      .def_readonly("worst_gap", &Verification::worst_gap)
      .def("defects", [](const Verification& found) { return found.worst; });
  py::class_<Circles>(module, "Circles")
      .def(py::init<const py::array&, const py::array&, const py::handle&, const py::handle&>())
      .def("verify",
           [](const Circles& circles, const py::handle& tolerance, const py::handle& spacing,
              const py::handle& margin, bool verdict_only) {
             return circles.verify({rational_of(tolerance), !verdict_only, rational_of(spacing),
                                    rational_of(margin), verdict_only});
           })
      .def("repair",
           [](const Circles& circles, const py::handle& spacing, const py::handle& margin) {
             return circles.repair({0, false, rational_of(spacing), rational_of(margin)});
           })
      .def("svg", &Circles::svg);
}

}  // namespace packhunt::python
