#include <mutex>
#include <variant>

#include "engine/catalogue.hpp"
#include "fuzz/hunt/driver.hpp"
#include "fuzz/hunt/request.hpp"
#include "fuzz/subject/workloads.hpp"
#include "generators/families.hpp"
#include "proof/subject_of.hpp"
#include "python/native/cases.hpp"
#include "python/native/doubles.hpp"
#include "python/native/hosted_subject.hpp"

namespace packhunt::python {
namespace {

/// What a hunt had found when it was interrupted. Its thread may outlive the call.
class KeptState {
 public:
  explicit KeptState(HuntState state) : state_(std::move(state)) {}

  void keep(HuntState state) {
    const std::lock_guard lock(mutex_);
    std::swap(state_, state);
  }
  HuntState get() const {
    const std::lock_guard lock(mutex_);
    return state_;
  }

 private:
  mutable std::mutex mutex_;
  HuntState state_;
};

class KeepingObserver final : public HuntObserver {
 public:
  KeepingObserver(KeptState& kept, const std::atomic<bool>& is_interrupted)
      : kept_(kept), is_interrupted_(is_interrupted) {}

  bool wants_stop() override { return is_interrupted_; }
  void on_progress(const HuntState& state) override { kept_.keep(state); }
  void on_end(const HuntState& state) override { kept_.keep(state); }
  void on_unsaved(const Case& best) override {
    std::fputs(("the hunt cannot save, so its best case follows\n" + case_text(best)).c_str(),
               stderr);
  }

 private:
  KeptState& kept_;
  const std::atomic<bool>& is_interrupted_;
};

py::dict coverage_of(const Coverage& covered) {
  using py::literals::operator""_a;
  return py::dict("sequences"_a = covered.sequences, "longest"_a = covered.longest,
                  "fullest"_a = covered.fullest, "after_rejections"_a = covered.after_rejections,
                  "repeats"_a = covered.repeats);
}

py::dict findings_of(const HuntState& state, bool was_interrupted) {
  using py::literals::operator""_a;
  const std::optional<Case> best = state.best_case();
  return py::dict(
      "verdict"_a = to_string(state.verdict()), "least_failing_area"_a = state.least_failing_area(),
      "bound"_a = bound_area(state.subject),
      "case"_a = best ? std::optional(unhosted(*best)) : std::nullopt,
      "evaluations"_a = state.evaluations, "seconds"_a = state.seconds,
      "interrupted"_a = was_interrupted, "fault_replays"_a = state.fault_replays,
      "unplayed_starts"_a = state.unplayed_starts, "coverage"_a = coverage_of(state.coverage));
}

/// `folder` is empty for none. A start is a case or radii.
py::dict run_hunt(const SubjectRequest& request, const HostedSubject::Hosted& type,
                  const SearchRequest& search, const Budget& budget,
                  const std::vector<std::variant<Case, py::buffer>>& given_starts,
                  const std::string& folder, bool resumes) {
  std::shared_ptr<HuntFolder> locked;
  if (resumes) locked = std::make_shared<HuntFolder>(HuntFolder::resume(folder));
  HuntState state = resumes ? resumed_hunt(locked->load(), request, search)
                            : new_hunt(requested_subject(request), search);
  const HostedSubject hosted(state.subject, type);
  state.subject = hosted.subject();
  std::vector<Sequence> starts;
  starts.reserve(given_starts.size());
  for (const auto& start : given_starts) {
    const Case* saved = std::get_if<Case>(&start);
    starts.push_back(saved != nullptr ? start_from_case(*saved, state.subject.container)
                                      : to_runs(Doubles(std::get<py::buffer>(start)).values()));
  }
  if (!resumes && !folder.empty())
    locked = std::make_shared<HuntFolder>(HuntFolder::create(folder));
  const auto kept = std::make_shared<KeptState>(std::move(state));
  try {
    const auto job = [=](const Subject&, const std::atomic<bool>& is_interrupted) {
      KeepingObserver observer(*kept, is_interrupted);
      return drive_hunt({kept->get(), budget, starts, locked.get()}, observer);
    };
    const auto ended = hosted.run<HuntState>(job);
    py::dict findings = findings_of(ended, false);
    findings["warning"] = shortness_of(ended, budget);
    return findings;
  } catch (const py::error_already_set& error) {
    if (!error.matches(PyExc_KeyboardInterrupt)) throw;
  }
  return findings_of(kept->get(), true);
}

py::bytes generate(const HostedSubject& hosted, const std::string& family, std::size_t count,
                   std::optional<double> area, std::uint64_t seed) {
  return bytes_of(
      hosted.run<std::vector<double>>([=](const Subject& subject, const std::atomic<bool>&) {
        return radii_of_family(subject, family, count, area, seed);
      }));
}

template <class Entry>
py::dict summaries_of(const std::vector<Entry>& entries) {
  py::dict summaries;
  for (const Entry& entry : entries) summaries[text_of(entry.name)] = text_of(entry.summary);
  return summaries;
}

}  // namespace

void bind_hunting(py::module_& module) {
  bind_class<Budget>(module, "Budget")
      .def(py::init([](std::optional<double> seconds, std::optional<std::uint64_t> evaluations,
                       std::optional<double> stop_at, std::size_t jobs) {
        return Budget{seconds, evaluations, stop_at, jobs};
      }));
  bind_class<SearchRequest>(module, "Search")
      .def(py::init([](std::optional<std::uint64_t> seed, std::optional<double> min_radius,
                       std::optional<double> max_radius) {
        return SearchRequest{seed, min_radius, max_radius};
      }));
  module.def("hunt", &run_hunt);
  module.def("generate", &generate);
  module.def("families", [] { return summaries_of(families()); });
  module.def("packers", [] { return summaries_of(packer_catalogue()); });
}

}  // namespace packhunt::python
