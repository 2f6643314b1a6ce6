#include "fuzz/targets/target.hpp"

namespace packhunt {

SequenceInput SequenceInput::decode(const std::function<Subject(std::uint16_t)>& subject,
                                    ByteSpan bytes) {
  ByteReader reader(bytes);
  const auto header = static_cast<std::uint16_t>(reader.take(2));
  SequenceInput input{header, subject(header), {}, {}};
  input.space = input.subject.radius_space(*input.subject.make_packer());
  input.runs = decode_runs(reader.rest(), input.space);
  return input;
}

Bytes SequenceInput::encode() const {
  Bytes bytes;
  put_bytes(bytes, header, 2);
  const Bytes body = encode_runs(runs);
  bytes.insert(bytes.end(), body.begin(), body.end());
  return bytes;
}

FuzzTarget sequence_target(std::string name, std::function<Subject(std::uint16_t)> subject) {
  auto run = [name, subject](ByteSpan bytes) {
    const SequenceInput input = SequenceInput::decode(subject, bytes);
    // Other packers take more than constant time a circle.
    const std::size_t most = input.subject.is_from_paper() ? kMaxDecodedCircles : 1000;
    const Sequence sequence =
        overfill(prefix(input.runs, most), input.space, input.subject.container.area());
    const Trial trial = judge(input.subject, *input.subject.make_packer(), sequence);
    FuzzResult result{std::nullopt, Case::of(input.subject, trial, {"fuzz target " + name})};
    if (trial.outcome.is_finding()) result.finding = describe(trial.outcome);
    return result;
  };
  return {std::move(name), std::move(run), std::move(subject)};
}

std::optional<Bytes> to_input(const FuzzTarget& target, const Case& saved) {
  for (std::uint32_t header = 0; target.subject && header <= 0xffff; ++header) {
    const Subject subject = target.subject(static_cast<std::uint16_t>(header));
    if (subject.container == saved.subject.container && subject.packer == saved.subject.packer) {
      return SequenceInput{static_cast<std::uint16_t>(header), subject, {}, saved.sequence}
          .encode();
    }
  }
  return std::nullopt;
}

FuzzTarget packer_target(const std::string& packer) {
  return sequence_target(packer, [packer](std::uint16_t) { return Subject::of_packer(packer); });
}

std::vector<FuzzTarget> harness_targets() {
  std::vector<FuzzTarget> targets{theorem1_target(),  theorem2_target(), theorem3_target(),
                                  reference_target(), free_target(),     printing_target(),
                                  verifier_target(),  case_target(),     checkpoint_target(),
                                  protocol_target(),  spec_target()};
  for (const RegisteredPacker& packer : registered_packers())
    targets.push_back(packer_target(packer.name));
  return targets;
}

}  // namespace packhunt
