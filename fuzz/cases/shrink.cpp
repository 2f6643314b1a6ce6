#include "fuzz/cases/shrink.hpp"

#include <fmt/core.h>

#include <cmath>
#include <tuple>

#include "engine/number_text.hpp"
#include "fuzz/judge/packer_fault.hpp"
#include "fuzz/system/stopwatch.hpp"

namespace packhunt {
namespace {

int significant_digits(double radius) {
  int digits = 1;
  while (parse_double(fmt::format("{:.{}e}", radius, digits - 1)) != radius) ++digits;
  return digits;
}

/// The decimal of so many digits that is nearest to `radius`, moved by `steps` in its last digit.
double rounded(double radius, int digits, int steps) {
  const std::string text = fmt::format("{:.{}e}", radius, digits - 1);
  const double unit = std::pow(10.0, std::stoi(text.substr(text.find('e') + 1)) - digits + 1);
  return *parse_double(fmt::format("{:.{}e}", *parse_double(text) + steps * unit, digits - 1));
}

auto complexity(const Sequence& sequence) {
  int digits = 0;
  for (const Run& run : sequence) digits += significant_digits(run.radius);
  return std::tuple(sequence.size(), circle_count(sequence), digits);
}

class Shrinker {
 public:
  Shrinker(const Subject& subject, Trial start, const ShrinkOptions& options)
      : subject_(subject),
        options_(options),
        packer_(subject.make_packer()),
        min_radius_(subject.radius_space(*packer_).min),
        goal_(start.outcome),
        best_(std::move(start)) {}

  Trial run() {
    for (Sequence before; before != best_.sequence;) {
      before = best_.sequence;
      drop_runs();
      shorten_runs();
      join_runs();
      round_radii();
    }
    return std::move(best_);
  }

 private:
  const Sequence& runs() const { return best_.sequence; }
  bool out_of_time() const { return watch_.seconds() > options_.seconds; }

  bool keeps_finding(const Outcome& outcome) const {
    if (goal_.verdict == Verdict::Invalid) return outcome.fault == goal_.fault;
    if (outcome.verdict == Verdict::Invalid || !outcome.failing_area) return false;
    if (options_.keep_area) return *outcome.failing_area <= *goal_.failing_area;
    if (goal_.verdict == Verdict::Refuted) return outcome.verdict == Verdict::Refuted;
    return *outcome.failing_area <= *goal_.failing_area * (1 + ShrinkOptions::kAreaSlack);
  }

  /// Edits a copy of the best sequence, and keeps it if it is simpler and has the finding.
  template <class Edit>
  bool attempt(Edit edit) {
    if (out_of_time()) return false;
    Sequence candidate = runs();
    edit(candidate);
    candidate = prefix(candidate, circle_count(candidate));
    const auto is_too_small = [&](const Run& run) { return run.radius < min_radius_; };
    if (candidate.empty() || std::any_of(candidate.begin(), candidate.end(), is_too_small))
      return false;
    Trial trial = goal_.fault == fault::kNotDeterministic ? judge(subject_, candidate)
                                                          : judge(subject_, *packer_, candidate);
    if (!keeps_finding(trial.outcome) || complexity(trial.sequence) >= complexity(runs()))
      return false;
    best_ = std::move(trial);
    return true;
  }

  void drop_runs() {
    for (std::size_t length = runs().size() / 2; length > 0; length /= 2) {
      for (std::size_t first = 0; first + length <= runs().size();) {
        const bool dropped = attempt([&](Sequence& s) {
          for (std::size_t i = first; i < first + length; ++i) s[i].count = 0;
        });
        if (!dropped) first += length;
      }
    }
  }

  void shorten_runs() {
    for (std::size_t i = 0; i < runs().size(); ++i) {
      for (std::size_t cut = runs()[i].count - 1; cut > 0 && i < runs().size();) {
        if (cut >= runs()[i].count || !attempt([&](Sequence& s) { s[i].count -= cut; })) cut /= 2;
      }
    }
  }

  /// Moves each run's circles into a near run, or into one of nearly their radius.
  void join_runs() {
    for (std::size_t from = 0; from < runs().size() && !out_of_time(); ++from) {
      for (std::size_t to = 0; to < runs().size() && from < runs().size(); ++to) {
        const bool near = std::max(from, to) - std::min(from, to) <= 2;
        if (to == from || (!near && std::abs(runs()[to].radius / runs()[from].radius - 1) > 0.1))
          continue;
        attempt([&](Sequence& s) { s[to].count += std::exchange(s[from].count, 0); });
      }
    }
  }

  void round_radii() {
    // Digits go one at a time from all runs, so that no run uses up the slack of the others.
    for (int digits = 16; digits > 0; --digits) {
      for (std::size_t i = 0; i < runs().size() && !out_of_time(); ++i) {
        const double radius = runs()[i].radius;
        if (significant_digits(radius) <= digits) continue;
        for (const int steps : {0, 1, -1}) {
          const double shorter = rounded(radius, digits, steps);
          const auto round_all_alike = [&](Sequence& s) {
            for (Run& run : s) run.radius = run.radius == radius ? shorter : run.radius;
          };
          if (attempt(round_all_alike) || attempt([&](Sequence& s) { s[i].radius = shorter; }))
            break;
        }
      }
    }
  }

  const Subject& subject_;
  ShrinkOptions options_;
  std::unique_ptr<Packer> packer_;
  double min_radius_;
  Outcome goal_;
  Trial best_;
  Stopwatch watch_;
};

}  // namespace

Trial shrink(const Subject& subject, Trial start, const ShrinkOptions& options) {
  return Shrinker(subject, std::move(start), options).run();
}

}  // namespace packhunt
