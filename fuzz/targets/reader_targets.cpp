#include "fuzz/external/protocol.hpp"
#include "fuzz/hunt/checkpoint.hpp"
#include "fuzz/judge/packer_fault.hpp"
#include "fuzz/targets/reader_target.hpp"

namespace packhunt {

FuzzTarget case_target() {
  return reader_target("case", [](const std::string& text) { return case_text(parse_case(text)); });
}

FuzzTarget checkpoint_target() {
  // No mutation would get past the checksum.
  return reader_target("checkpoint", [](const std::string& text) {
    return checkpoint_text(parse_checkpoint(text, Checksum::Ignore));
  });
}

FuzzTarget protocol_target() {
  return reader_target("protocol", [](const std::string& text) {
    const std::string line = text.substr(0, text.find('\n'));
    try {
      return answer_line(parse_answer(line));
    } catch (const PackerFault&) {
      const auto request = parse_request(line);
      const auto* container = std::get_if<Container>(&request);
      return container != nullptr ? container_line(*container) : circle_line(std::get<double>(request));
    }
  });
}

}  // namespace packhunt
