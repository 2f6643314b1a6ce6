// The whole program with the textbook packers among its own. `known` prints their bad sequences.

#include <fmt/format.h>

#include "bench/calibration/textbook_packers.hpp"
#include "cli/command_line.hpp"
#include "fuzz/cases/json.hpp"

int main(int argc, char** argv) {
  using namespace packhunt;
  for (const TextbookPacker& packer : textbook_packers())
    register_packer({std::string(packer.name), packer.make});
  if (argc != 2 || std::string_view(argv[1]) != "known") return run_command_line(argc, argv);
  Json known = Json::array();
  for (const TextbookPacker& packer : textbook_packers()) {
    const Subject subject{std::string(packer.name)};
    const Trial trial =
        judge(subject, expand(packer.bad, subject.radius_space(*subject.make_packer())));
    known.push_back({{"packer", packer.name},
                     {"verdict", to_string(trial.outcome.verdict)},
                     {"area", or_null(trial.outcome.failing_area)},
                     {"circles", circle_count(trial.sequence)},
                     {"source", packer.source}});
  }
  fmt::print("{}", json_text(known));
}
