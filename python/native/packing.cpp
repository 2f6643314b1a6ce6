#include <fmt/core.h>

#include "engine/catalogue.hpp"
#include "engine/input_error.hpp"
#include "fuzz/judge/checked_packer.hpp"
#include "fuzz/judge/packer_fault.hpp"
#include "fuzz/system/stopwatch.hpp"
#include "proof/guarantee.hpp"
#include "python/native/cases.hpp"
#include "python/native/hosted_subject.hpp"

namespace packhunt::python {
namespace {

/// Between looks at the clock, which takes as long as a few placements in lanes.
constexpr std::size_t kCirclesAPoll = 256;

struct Packed {
  std::size_t placed = 0;
  std::vector<std::size_t> rejected{};  ///< Indices.
  std::vector<double> class_edges{};
  std::optional<double> proved_area{};
  std::optional<Case> finding{};
};

/// Writes x and y of each placed circle to `centres`, and ends early if `is_stopped` says so.
template <class IsStopped>
void place_all(Packer& packer, std::span<const double> radii, bool keep_going, double* centres,
               Packed& packed, IsStopped is_stopped) {
  for (std::size_t i = 0; i < radii.size(); ++i) {
    if (i % kCirclesAPoll == 0 && is_stopped()) return;
    try {
      if (const auto centre = packer.place(radii[i])) {
        *centres++ = centre->x;
        *centres++ = centre->y;
        ++packed.placed;
        continue;
      }
    } catch (const InputError& error) {
      throw InputError(fmt::format("radii[{}]: {}", i, error.what()));
    }
    packed.rejected.push_back(i);
    if (!keep_going) return;
  }
}

/// On this thread, since starting another would cost more than most packings do.
Packed pack_built_in(const Subject& subject, const Clearance& clearance,
                     std::span<const double> radii, bool keep_going, double* centres) {
  const py::gil_scoped_release released;
  CheckedPacker packer(subject, clearance);
  Packed packed;
  Stopwatch polled;
  place_all(packer.packer(), radii, keep_going, centres, packed, [&] {
    if (polled.seconds() < kPollSeconds) return false;
    const py::gil_scoped_acquire acquired;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    polled = {};
    return false;
  });
  packed.class_edges = packer.packer().hints().class_edges;
  packed.proved_area = proved_area(packer.inner());
  return packed;
}

/// A user's packer gets no benefit of the doubt.
Packed pack_and_judge(const Subject& subject, const Clearance& clearance,
                      std::span<const double> radii, bool keep_going, double* centres,
                      const std::atomic<bool>& is_interrupted) {
  CheckedPacker packer(subject, clearance);
  Packed packed;
  std::optional<Outcome> fault;
  try {
    place_all(packer.packer(), radii, keep_going, centres, packed,
              [&] { return is_interrupted.load(); });
  } catch (const PackerFault& error) {
    fault = faulted(error, packed.placed);
  }
  std::vector<Circle> circles;
  for (std::size_t i = 0; circles.size() < packed.placed; ++i) {
    if (std::binary_search(packed.rejected.begin(), packed.rejected.end(), i)) continue;
    const double* centre = centres + 2 * circles.size();
    circles.push_back({centre[0], centre[1], radii[i]});
  }
  const Trial trial = packer.judge(circles, fault);
  if (trial.outcome.verdict == Verdict::Invalid)
    packed.finding = unhosted(Case::of(packer.inner(), trial, {"pack"}));
  return packed;
}

py::tuple pack(const HostedSubject& hosted, const Doubles& radii, double spacing, double margin,
               bool keep_going) {
  const Clearance clearance{spacing, margin};
  Doubles centres({radii.size(), py::ssize_t{2}});
  Packed packed;
  if (hosted.subject().is_built_in()) {
    packed = pack_built_in(hosted.subject(), clearance, values_of(radii), keep_going,
                           centres.mutable_data());
  } else {
    const auto given = values_of(radii);
    const auto written = std::make_shared<std::vector<double>>(2 * given.size());
    packed = hosted.run<Packed>([=, owned = std::vector<double>(given.begin(), given.end())](
                                    const Subject& subject,
                                    const std::atomic<bool>& is_interrupted) {
      return pack_and_judge(subject, clearance, owned, keep_going, written->data(), is_interrupted);
    });
    std::copy(written->begin(), written->end(), centres.mutable_data());
  }
  return py::make_tuple(centres, packed.placed, packed.rejected, packed.class_edges,
                        packed.proved_area, packed.finding);
}

std::unique_ptr<Packer> make_built_in(const std::string& name, double width, double height,
                                      double spacing, double margin) {
  const auto make = [&](const Container& container) {
    return packhunt::make_packer(name, container);
  };
  return with_clearance({width, height}, {spacing, margin}, make);
}

}  // namespace

void bind_packing(py::module_& module) {
  module.def("pack", &pack);
  // These keep the GIL, which is what lets threads share a packer.
  py::class_<Packer>(module, "Packer")
      .def(py::init(&make_built_in))
      .def("place",
           [](Packer& packer, double radius) {
             const auto centre = packer.place(radius);
             return centre ? std::optional(std::pair(centre->x, centre->y)) : std::nullopt;
           })
      .def("would_place", &Packer::would_place)
      .def("reset", &Packer::reset)
      .def("clone", &Packer::clone);
}

}  // namespace packhunt::python
