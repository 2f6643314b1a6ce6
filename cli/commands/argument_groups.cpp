#include "cli/commands/argument_groups.hpp"

#include <sched.h>

#include "cli/input/fields.hpp"
#include "cli/input/fuzz_targets.hpp"
#include "engine/input_error.hpp"
#include "fuzz/system/printable.hpp"
#include "proof/lemmas/fuzz_targets.hpp"
#include "proof/subject_of.hpp"

namespace packhunt {
namespace {

Decimal parse_option(std::string_view text, const std::string& what) try {
  Decimal number;
  parse_decimal(trimmed(text), number);
  return number;
} catch (const InputError& error) {
  throw InputError(what + ": " + error.what());
}

}  // namespace

std::pair<Decimal, Decimal> parse_pair(std::string_view text, std::string_view separator,
                                       const std::string& what) {
  const std::size_t at = text.find(separator);
  if (at == std::string_view::npos)
    throw InputError(what + ": '" + printable(text) + "' is not two numbers");
  return {parse_option(text.substr(0, at), what),
          parse_option(text.substr(at + separator.size()), what)};
}

std::pair<Decimal, Decimal> ContainerArguments::sides() const {
  std::string_view separator = "x";
  for (const std::string_view other : {"X", "×"}) {
    if (container.find(other) != std::string::npos) separator = other;
  }
  return parse_pair(container.empty() ? "1x1" : container, separator, "--container WxH");
}

Container ContainerArguments::parsed_container() const {
  const auto [width, height] = sides();
  return {width.value, height.value};
}

std::optional<Decimal> ToleranceArguments::parsed_tolerance() const {
  if (tolerance.empty()) return std::nullopt;
  const Decimal parsed = parse_option(tolerance, "--tolerance");
  if (parsed.value < 0) throw InputError("--tolerance must not be negative");
  return parsed;
}

SubjectRequest SubjectArguments::subject_request() const {
  SubjectRequest request{packer, {}, claim, bound, {}, timeout, random};
  if (!container.empty()) request.container = parsed_container();
  if (const auto given = parsed_tolerance()) request.tolerance = given->value;
  return request;
}

Subject SubjectArguments::subject(const std::string& named) const {
  if (named.empty() && claim.empty())
    throw InputError("give --claim or --packer; `packhunt list` shows both");
  SubjectRequest request = subject_request();
  request.packer = named;
  Subject made = requested_subject(request);
  // An unknown packer or option is refused before any work begins.
  made.make_packer();
  return made;
}

Budget EffortArguments::budget(double usual_seconds) const {
  return {.seconds = seconds || evaluations ? seconds : usual_seconds,
          .evaluations = evaluations,
          .jobs = job_count()};
}

Path SearchArguments::out_folder(const char* name) const {
  Path folder = out.empty() ? Path(kOutFolder) / name : Path(out);
  make_folder(folder);
  return folder;
}

ReplayOptions StoredArguments::replay_options() const {
  ReplayOptions options{harness_targets(), packer, target, {}, timeout};
  options.targets.push_back(sizes_target());
  options.targets.push_back(packing_target());
  options.targets.push_back(table_target());
  options.targets.push_back(lemmas_target());
  options.targets.push_back(tracks_target());
  options.targets.push_back(certificate_target());
  add_catalogue_targets(options.targets);
  if (const auto given = parsed_tolerance()) options.tolerance = given->value;
  return options;
}

std::size_t JobArguments::job_count() const {
  cpu_set_t cores;
  return jobs.value_or(sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1);
}

}  // namespace packhunt
