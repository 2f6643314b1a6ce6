#include "fuzz/cases/shrink.hpp"

#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/commands/outputs.hpp"
#include "cli/commands/stored_case.hpp"
#include "cli/output/picture.hpp"
#include "cli/output/terminal.hpp"
#include "engine/input_error.hpp"
#include "fuzz/cases/json.hpp"

namespace packhunt {

ExitStatus run_shrink(const Arguments& arguments) {
  const Case original = load_playable_case(arguments);
  refuse_overwriting(arguments, {arguments.out, arguments.svg});
  const Subject& subject = original.subject;
  const Trial start = judge(subject, original.sequence);
  if (!start.outcome.is_finding() && !start.outcome.failing_area) {
    throw InputError(arguments.file +
                     ": there is no finding to keep: every circle is placed, and validly");
  }
  const Explained result = explain(
      subject, shrink(subject, start, {arguments.keep_area, arguments.seconds.value_or(60)}));
  const Trial& trial = result.trial;
  Case shrunk = Case::of(subject, trial, original.found);
  if (!shrunk.found.by.ends_with("shrink"))
    shrunk.found.by += shrunk.found.by.empty() ? "shrink" : ", then shrink";
  const Path path = output_path(arguments, "-shrunk.json", case_file_name(shrunk));
  refuse_overwriting(arguments, {path, arguments.svg});
  save_case(path, shrunk);
  if (!arguments.svg.empty())
    write_file(arguments.svg, svg_of(Picture::of(subject.container, result)));

  const std::vector<std::string> reasons =
      trial.outcome.failing_area ? describe(result.refusals) : std::vector<std::string>();
  if (arguments.json) {
    print(json_text({{"case", path.string()},
                     {"verdict", to_string(trial.outcome.verdict)},
                     {"runs", trial.sequence.size()},
                     {"circles", circle_count(trial.sequence)},
                     {"failing_area", or_null(trial.outcome.failing_area)},
                     {"reasons", reasons}}));
    return status_of(trial.outcome.is_finding());
  }
  std::string text =
      fmt::format("{} circles in {} runs became {} in {}:\n", circle_count(start.sequence),
                  start.sequence.size(), circle_count(trial.sequence), trial.sequence.size());
  for (const Run& run : trial.sequence)
    text += fmt::format("  {:>5} x {}\n", run.count, run.radius);
  text += describe(trial.outcome) + "\n";
  if (!reasons.empty()) text += "Why the last circle did not fit:\n";
  for (const std::string& reason : reasons) text += "  " + reason + "\n";
  print(text + "Case: " + path.string() + "\n");
  return status_of(trial.outcome.is_finding());
}

}  // namespace packhunt
