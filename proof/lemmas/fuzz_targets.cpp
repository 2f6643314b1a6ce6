#include "proof/lemmas/fuzz_targets.hpp"

#include <array>
#include <cmath>

#include "engine/catalogue.hpp"
#include "engine/input_error.hpp"
#include "fuzz/reference/agreement.hpp"
#include "proof/check/check.hpp"
#include "proof/guarantee.hpp"
#include "proof/lemmas/slacks.hpp"

namespace packhunt {
namespace {

/// Enough to close columns of class 6, and few enough for the reference packer.
constexpr std::size_t kMostCircles = 1500;
/// A coarse certificate needs less, and an input takes under a second.
constexpr double kFuzzingWork = 1e5;

/// The low byte chooses the packer, and the high byte a strip's length. Stored inputs depend on
/// that, so it must not change.
Subject lemma_subject(std::uint16_t header) {
  constexpr std::array kPackers{"thrift", "square", "square-notiny", "dslp", "slp", "dslp"};
  const std::string packer = kPackers.at((header & 0xff) % kPackers.size());
  const double length = packer.ends_with("slp") ? (100 + 4 * (header >> 8)) / 100.0 : 1;
  return {packer, {length, 1}};
}

/// The guarantee as `pack` would print it, and each lemma where the pads leave it measurable.
std::optional<std::string> breach_on_sheet(const SheetJob& job) {
  const auto guarantee = guarantee_with(job.subject, job.clearance);
  if (auto breach = job.find_breach(guarantee ? std::optional(guarantee->area) : std::nullopt))
    return breach;
  const Room room(job.subject.container, job.clearance);
  if (!guarantee || !room.keeps_square_bounds()) return std::nullopt;
  const Container& inner = room.inner();
  return find_breach_in(
      measure_slacks(shipped_certificate(guarantee->certificate), inner, job.counted_radii()),
      inner);
}

/// Runs of many sizes, each after a few small circles.
std::optional<std::string> probe(const check::Certificate& certificate) {
  const double side = std::min(certificate.width, certificate.height).get_d();
  const Container container(certificate.width.get_d(), certificate.height.get_d());
  const double least = std::max(side / 50, certificate.min_radius.get_d() * (1 + 1e-15));
  constexpr int kSizes = 30;
  for (int i = 0; i < kSizes && least < side / 2; ++i) {
    const double radius = least * std::pow(side / 2 / least, static_cast<double>(i) / kSizes);
    const Sequence sequence{{least, static_cast<std::size_t>(i)}, {radius, kMostCircles}};
    if (const auto breach = find_breach(measure_slacks(certificate, container, sequence)))
      return "the checker accepts this, but " + *breach;
  }
  return std::nullopt;
}

FuzzTarget target_on(const char* name, Subject (*subject_of)(std::uint16_t)) {
  const auto run = [=](ByteSpan bytes) {
    const SequenceInput input = SequenceInput::decode(subject_of, bytes);
    const Subject& subject = input.subject;
    const Guarantee guarantee = *find_guarantee(subject.packer, subject.container);
    // A packer with no classes takes any radius, but its certificate does not cover all.
    const double least = input.space.edges.empty() ? guarantee.min_radius : 0;
    const Sequence sequence =
        raised(overfill(prefix(input.runs, kMostCircles), input.space, subject.container.area()),
               least, input.space.max);
    if (input.sheet) return FuzzResult{breach_on_sheet(input.sheet->job(subject, sequence))};
    const Trial trial = judge(subject, *subject.make_packer(), sequence);
    FuzzResult result{find_breach(measure_slacks(shipped_certificate(guarantee.certificate),
                                                 subject.container, sequence)),
                      Case::of(subject, trial, {std::string("fuzz target ") + name})};
    // The reference target has the paper's packers, and its headers are all taken.
    if (!result.finding && find_packer(subject.packer)->claim.empty())
      result.finding = find_disagreement(subject, sequence);
    if (trial.outcome.is_finding()) result.finding = describe(trial.outcome);
    return result;
  };
  return {.name = name, .run = run, .subject = subject_of, .takes_sheets = true};
}

}  // namespace

FuzzTarget lemmas_target() { return target_on("lemmas", lemma_subject); }

FuzzTarget tracks_target() {
  return target_on("tracks", [](std::uint16_t /*header*/) { return Subject{"quilt"}; });
}

FuzzTarget certificate_target() {
  return {"certificate", [](ByteSpan bytes) -> FuzzResult {
            try {
              const auto certificate =
                  check::read_certificate(std::string(bytes.begin(), bytes.end()));
              check::verify(certificate, kFuzzingWork);
              return {probe(certificate)};
            } catch (const check::Unreadable&) {
              return {};
            } catch (const check::NotShown&) {
              return {};
            } catch (const InputError&) {
              // The model has containers and widths that are past the engine's limits.
              return {};
            }
          }};
}

}  // namespace packhunt
