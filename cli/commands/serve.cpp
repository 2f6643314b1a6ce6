#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/input/fields.hpp"
#include "cli/input/text_source.hpp"
#include "cli/output/terminal.hpp"
#include "engine/input_error.hpp"
#include "fuzz/external/protocol.hpp"

namespace packhunt {

ExitStatus run_serve(const Arguments& arguments) {
  Subject subject = arguments.subject(arguments.packer.empty() ? "guarded" : arguments.packer);
  std::unique_ptr<Packer> packer;
  TextSource source = TextSource::open("-");
  try {
    while (const auto line = source.next_line()) {
      if (trimmed(*line).empty()) continue;
      const auto request = parse_request(*line);
      if (const auto* container = std::get_if<Container>(&request)) {
        if (std::exchange(subject.container, *container) != *container || !packer)
          packer = subject.make_packer();
        packer->reset();
        continue;
      }
      if (!packer) throw InputError("a circle came before any `container W H`");
      print(answer_line(packer->place(std::get<double>(request))));
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: {}", source.name(), source.line_number(), error.what()));
  }
  return kNothingWrong;
}

}  // namespace packhunt
