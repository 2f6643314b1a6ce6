#include "fuzz/hunt/hunt.hpp"

#include <gmock/gmock.h>

#include "engine/input_error.hpp"
#include "fuzz/hunt/checkpoint.hpp"
#include "fuzz/hunt/edges.hpp"

namespace packhunt {
namespace {

TEST(Hunt, ASeedGivesOneResultOnAnyFewJobs) {
  const auto run = [](std::uint64_t seed, std::size_t jobs) {
    HuntState state =
        hunt({Subject::of_claim("theorem2"), seed}, {.evaluations = 30000, .jobs = jobs});
    EXPECT_EQ(state.evaluations, 30000U);
    std::vector<Sequence> niches;
    for (const auto& niche : state.archive.niches()) niches.push_back(niche.second.sequence);
    return niches;
  };
  EXPECT_EQ(run(1, 1), run(1, 3));
  EXPECT_NE(run(1, 1), run(2, 1));
}

TEST(Hunt, ReachesTheModelsRecordForTheorem3) {
  const HuntState state = hunt({Subject::of_claim("theorem3")},
                               {.evaluations = 5000000, .stop_at = 0.38314, .jobs = 2});
  EXPECT_LE(state.least_failing_area().value(), 0.38314);
  EXPECT_EQ(state.verdict(), Verdict::Survived);
}

TEST(Hunt, RefutesTheRowsLayoutWithOrWithoutHints) {
  for (const bool hints : {true, false}) {
    HuntState state{Subject::of_packer("square:layout=rows,large=top")};
    state.use_hints = hints;
    EXPECT_EQ(hunt(state, {.evaluations = 2000000, .stop_at = 0.35, .jobs = 2}).verdict(),
              Verdict::Refuted);
  }
}

TEST(Hunt, KeepsToItsRadii) {
  const HuntState state =
      hunt({Subject::of_claim("theorem2"), 1, 0.03, 0.1}, {.evaluations = 20000});
  EXPECT_GT(state.archive.niches().size(), 1U);
  for (const auto& niche : state.archive.niches()) {
    for (const packhunt::Run& run : niche.second.sequence)
      EXPECT_EQ(run.radius, std::clamp(run.radius, 0.03, 0.1));
  }
  EXPECT_THROW(hunt({Subject::of_claim("theorem3"), 1, 0.01}, {.evaluations = 1}), InputError);
}

TEST(Hunt, FindsClassEdgesFromBehaviour) {
  const Subject subject{"square"};
  const auto packer = subject.make_packer();
  const RadiusSpace space = subject.radius_space(*packer);
  Sequence asked;
  EXPECT_THAT(find_edges(*packer, space, asked), testing::IsSupersetOf(space.edges.data(), 10));
}

TEST(Hunt, FindsLanesFromBehaviour) {
  const auto zones_of = [](const Subject& subject) {
    const RadiusSpace space = subject.radius_space(*subject.make_packer());
    return Zones(judge(subject, {Zones::survey_run(subject.container, space)}).circles,
                 subject.container);
  };
  const Zones lanes = zones_of({"square"});
  EXPECT_EQ(lanes.closable(), 3U);
  EXPECT_EQ(lanes.closed_by({0.5, 0.9}, 0.001), 0U);
  EXPECT_EQ(lanes.closed_by({0.4, 0.1}, 0.001), 2U);
  EXPECT_EQ(lanes.closed_by({0.4, 0.1}, 0.1), 0U);
  EXPECT_EQ(zones_of({"greedy"}).closable(), 0U);
}

TEST(Hunt, KeepsOnlySoManyLongFailures) {
  Archive archive;
  for (int i = 0; i < 40; ++i)
    archive.offer(
        {expand({{{{std::ldexp(1e-3, -i / 2), 5000}}, 1, 1, 1.000001}}, {1e-12, 1, {}}), 1.0 + i});
  EXPECT_EQ(archive.niches().size(), 13U);
  EXPECT_EQ(archive.best()->area, 1);
}

TEST(Hunt, LongerTrialsAreFearedUntilTheyAreSeen) {
  TrialCosts costs;
  costs.add(10, 100);
  EXPECT_EQ(costs.longest_within(1000, 8, 20000), 24U);
  for (std::size_t circles = 20; circles < 1000; circles *= 2)
    costs.add(circles, 10.0 * static_cast<double>(circles));
  EXPECT_EQ(costs.longest_within(1000, 8, 20000), 96U);
}

TEST(Hunt, ItsHistoryStaysBounded) {
  HuntState state{{"square"}};
  for (int i = 0; i < 2000; ++i) {
    const Sequence sequence{{0.5 - i * 7e-5, 1}};
    state.absorb(judge(state.subject, sequence));
  }
  EXPECT_LE(state.history.size(), HuntState::kMaxMilestones);
  EXPECT_EQ(state.history.back().area, state.least_failing_area());
}

TEST(Checkpoint, ReadsBackWholeAndNoticesDamage) {
  const std::string text = checkpoint_text(
      hunt({Subject::of_claim("theorem1", {2, 1}), 9, 0.01}, {.evaluations = 5000}));
  EXPECT_EQ(checkpoint_text(parse_checkpoint(text)), text);
  std::string altered = text;
  altered[altered.find("\"seed\": 9") + 8] = '8';
  EXPECT_THAT([&] { parse_checkpoint(altered); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("checksum")));
  EXPECT_THROW(parse_checkpoint(text.substr(0, text.size() / 2)), InputError);
}

TEST(Checkpoint, Format1StillResumes) {
  const HuntState stored = load_checkpoint(PACKHUNT_SOURCE "/fuzz/tests/formats/checkpoint-1.json");
  EXPECT_EQ(stored.evaluations, 20000U);
  const HuntState resumed = hunt(stored, {.evaluations = 100});
  EXPECT_EQ(resumed.evaluations, 20100U);
  EXPECT_GT(resumed.episodes, stored.episodes);
  EXPECT_LE(resumed.least_failing_area().value(), stored.least_failing_area().value());
  EXPECT_GE(resumed.archive.niches().size(), stored.archive.niches().size());
}

}  // namespace
}  // namespace packhunt
