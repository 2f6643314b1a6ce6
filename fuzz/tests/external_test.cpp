#include <gtest/gtest.h>

#include "engine/input_error.hpp"
#include "fuzz/judge/trial.hpp"

namespace packhunt {
namespace {

/// A shell packer that runs `answer` for each circle.
Subject answering(const std::string& answer) {
  return {
      .packer = "exec:while read word r _; do if [ $word = circle ]; then " + answer + "; fi; done",
      .timeout = 1};
}

TEST(External, EachMisbehaviourIsItsOwnFault) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"echo rejected", ""},
      {"printf 'rejected\\r\\n'", ""},
      {"kill -SEGV $$", "crash"},
      {"exit 0", "crash"},
      {"sleep 100", "hang"},
      {"yes rejected", "flood"},
      {"yes | tr -d '\\n'", "flood"},
      {"echo placed here", "nonsense"},
      {"echo placed 0.5 0.5 0.5", "nonsense"},
      {"echo placed nan 0.5", "not-finite"},
      {"echo placed 0.5 2", "outside"},
      {"n=$((n + 1)); echo placed 0.$((n + 2)) 0.5", "not-deterministic"}};
  for (const auto& [answer, fault] : faults)
    EXPECT_EQ(judge(answering(answer), {{0.1, 1}}).outcome.fault, fault) << answer;
}

TEST(External, ACommandThatCannotStartIsAnError) {
  EXPECT_THROW(judge({"exec:no-such-packer-anywhere"}, {{0.1, 1}}), InputError);
  EXPECT_THROW(judge({"exec: "}, {{0.1, 1}}), InputError);
}

TEST(External, AProbeOrACopyLeavesTheSequenceAsItWas) {
  const Subject counter{
      "exec:while read word r _; do if [ $word = circle ]; then n=$((n + 1)); echo placed $n $r; "
      "else n=0; fi; done"};
  const auto packer = counter.make_packer();
  EXPECT_EQ(packer->place(0.25), (Point{1, 0.25}));
  EXPECT_TRUE(packer->would_place(0.5));
  EXPECT_EQ(packer->clone()->place(0.5), (Point{2, 0.5}));
  EXPECT_EQ(packer->place(0.125), (Point{2, 0.125}));
  packer->reset();
  EXPECT_EQ(packer->place(0.5), (Point{1, 0.5}));
}

}  // namespace
}  // namespace packhunt
