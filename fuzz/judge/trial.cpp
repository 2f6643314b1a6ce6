#include "fuzz/judge/trial.hpp"

#include <fmt/core.h>

#include <bit>
#include <cmath>

#include "engine/input_error.hpp"
#include "fuzz/judge/packer_fault.hpp"
#include "fuzz/system/printable.hpp"
#include "generators/random.hpp"

namespace packhunt {
namespace {

/// A defect of up to this share of the long side may come of printing too few digits.
constexpr double kRoundingShare = 1e-3;
/// An area in doubles is far more accurate than this margin, which only spares the exact test.
constexpr double kClearlyAbove = 1.001;

std::string digest_of(const std::vector<Circle>& circles) {
  std::uint64_t state = 0;
  for (const Circle& circle : circles) {
    for (const double value : {circle.x, circle.y}) {
      state = Random(state ^ (std::isnan(value) ? 1 : std::bit_cast<std::uint64_t>(value))).bits();
    }
  }
  return fmt::format("{:016x}", state);
}

std::string rejection_text(const Outcome& outcome) {
  return fmt::format("{} placed, the next fails at area {:.7g}", outcome.placed,
                     *outcome.failing_area);
}

/// False if a circle was rejected.
bool play_through(Packer& packer, const Sequence& sequence, std::vector<Circle>& circles) {
  packer.reset();
  for (const Run& run : sequence) {
    for (std::size_t i = 0; i < run.count; ++i) {
      const auto centre = packer.place(run.radius);
      if (!centre) return false;
      circles.push_back({centre->x, centre->y, run.radius});
    }
  }
  return true;
}

/// Gives the answers of a run that was seen.
class RecordedPacker final : public CopyablePacker<RecordedPacker> {
 public:
  explicit RecordedPacker(const std::vector<Point>& centres) : centres_(centres) {}

  std::optional<Point> place(double /*radius*/) override {
    return next_ < centres_.size() ? std::optional(centres_[next_++]) : std::nullopt;
  }
  void reset() override { next_ = 0; }

 private:
  const std::vector<Point>& centres_;
  std::size_t next_ = 0;
};

}  // namespace

const char* to_string(Verdict verdict) {
  if (verdict == Verdict::Survived) return "survived";
  return verdict == Verdict::Refuted ? "refuted" : "invalid";
}

Outcome faulted(const std::exception& error, std::size_t placed) {
  const auto* known = dynamic_cast<const PackerFault*>(&error);
  if (known != nullptr) return {Verdict::Invalid, placed, {}, known->kind(), error.what()};
  return {Verdict::Invalid,
          placed,
          {},
          fault::kCrash,
          std::string("the packer threw: ") + error.what()};
}

void inspect(const Subject& subject, Trial& trial) { inspect(subject, trial, {subject.tolerance}); }

void inspect(const Subject& subject, Trial& trial, const VerifyOptions& options) {
  Verification verification = verify(trial.circles, subject.container, options);
  if (verification.valid()) return;
  const Defect& worst = verification.worst.front();
  Outcome& outcome = trial.outcome;
  outcome.verdict = Verdict::Invalid;
  outcome.fault = worst.second ? fault::kOverlap : fault::kOutside;
  if (std::isnan(worst.gap)) outcome.fault = fault::kNotFinite;
  outcome.detail = describe(worst, [](std::size_t index) { return std::to_string(index); });
  if (-worst.gap < kRoundingShare * subject.container.long_side()) {
    outcome.detail += subject.factory ? "; if that is only rounding, tolerance= lets it pass"
                                      : "; if that is only rounding, --tolerance lets it pass";
  }
  trial.defects = std::move(verification.worst);
}

Trial judge(const Subject& subject, Packer& packer, const Sequence& sequence) {
  Trial trial;
  Outcome& outcome = trial.outcome;
  for (const Run& run : sequence) subject.container.check_radius(run.radius);
  bool rejected = false;
  try {
    rejected = !play_through(packer, sequence, trial.circles);
  } catch (const InputError&) {
    throw;
  } catch (const std::exception& error) {
    outcome = faulted(error, 0);
  }
  outcome.placed = trial.circles.size();
  outcome.placements = digest_of(trial.circles);
  trial.sequence = prefix(sequence, outcome.placed + 1);
  if (rejected) {
    outcome.failing_area = total_area(trial.sequence);
    const auto bound = subject.bound();
    if (bound && *outcome.failing_area <= bound->area() * kClearlyAbove &&
        bound->covers(trial.sequence)) {
      outcome.verdict = Verdict::Refuted;
    }
  }
  if (outcome.fault.empty()) inspect(subject, trial);
  return trial;
}

Trial judge(const Subject& subject, const Sequence& sequence) {
  const auto packer = subject.make_packer();
  Trial trial = judge(subject, *packer, sequence);
  if (trial.outcome.verdict == Verdict::Invalid || subject.is_random) return trial;
  Trial again = judge(subject, *packer, sequence);
  if (again.outcome.verdict == Verdict::Invalid) return again;
  if (again.outcome.placements != trial.outcome.placements) {
    trial.outcome.verdict = Verdict::Invalid;
    trial.outcome.fault = fault::kNotDeterministic;
    trial.outcome.detail =
        "the packer is not deterministic: a rerun placed the circles differently";
  }
  return trial;
}

Trial judge_placements(const Subject& subject, const Sequence& sequence,
                       const std::vector<Point>& centres) {
  RecordedPacker recorded(centres);
  return judge(subject, recorded, sequence);
}

std::vector<Point> centres_of(const std::vector<Circle>& circles) {
  std::vector<Point> centres;
  centres.reserve(circles.size());
  for (const Circle& circle : circles) centres.push_back({circle.x, circle.y});
  return centres;
}

std::string describe(const Subject& subject, const Outcome& outcome) {
  const auto bound = subject.bound();
  if (outcome.verdict == Verdict::Invalid || !outcome.failing_area) return describe(outcome);
  if (!bound) return "no bound: " + rejection_text(outcome);
  return fmt::format("{}, {} the bound {:.6g}", describe(outcome),
                     outcome.is_finding() ? "under" : "above", bound->area());
}

std::string describe(const Outcome& outcome) {
  if (outcome.verdict == Verdict::Invalid) {
    return fmt::format("invalid ({}){}{}", outcome.fault, outcome.detail.empty() ? "" : ": ",
                       outcome.detail);
  }
  if (!outcome.failing_area)
    return fmt::format("no finding: {} placed, and none rejected",
                       counted(outcome.placed, "circle"));
  return (outcome.is_finding() ? "refuted: " : "no finding: ") + rejection_text(outcome);
}

}  // namespace packhunt
