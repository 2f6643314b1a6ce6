// Declarations that were released and that the project itself no longer uses.

#include <gtest/gtest.h>

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

#include "cli/commands/assess.hpp"
#include "cli/commands/outputs.hpp"
#include "cli/commands/sheet.hpp"
#include "cli/ledger.hpp"
#include "engine/free/free_space.hpp"
#include "engine/free/guarded_packer.hpp"
#include "fuzz/hunt/starts.hpp"
#include "fuzz/judge/claims.hpp"
#include "fuzz/judge/packer_fault.hpp"
#include "fuzz/judge/subject.hpp"
#include "fuzz/judge/survey.hpp"

namespace packhunt {
namespace {

TEST(Released, ArgumentsServeEveryCommand) {
  const Arguments arguments{.packer = "rim",
                            .container = "2x1",
                            .origin = "1,1",
                            .spacing = 0.5,
                            .evaluations = 7,
                            .seed = 3,
                            .stop_at = 0.25,
                            .typed_margin = "0.1"};
  const Subject subject = arguments.subject(arguments.packer);
  EXPECT_EQ(subject.container, Container(2, 1));
  EXPECT_EQ(new_hunt(subject, arguments).seed, 3U);
  EXPECT_EQ(budget_of(arguments, 5).seconds, std::nullopt);
  EXPECT_EQ(budget_of(arguments, 5).stop_at, 0.25);
  EXPECT_TRUE(corpus_starts(arguments, {}).empty());
  EXPECT_EQ(Sheet::of(arguments, {}).origin.first.value, 1);
  EXPECT_NO_THROW(refuse_overwriting(arguments, {}));
  const VerifyArguments verify = arguments;
  EXPECT_EQ(verify.spacing + " " + verify.margin, "0.5 0.1");
  const PackArguments pack = arguments;
  EXPECT_EQ(pack.spacing, 0.5);
  testing::internal::CaptureStdout();
  EXPECT_EQ(run_list(Arguments{.json = true}), kNothingWrong);
  EXPECT_EQ(testing::internal::GetCapturedStdout().front(), '{');
}

TEST(Released, FunctionsAndConstructorsStillWork) {
  EXPECT_TRUE(GuardedPacker({}, GuardedPacker::kScannedCircles).place(0.5));
  EXPECT_TRUE(FreeSpace({}, {}, FreeSpace::Loners::Overlooked).has_room(0.5));
  EXPECT_GT(time_placement({"square"}, 100, 0), 0);
  EXPECT_TRUE(standing_of_claim(Subject::of_claim("theorem2")).starts_with("theorem2 claims"));
  const std::function<std::optional<double>(const Subject&)> proved = proved_area;
  EXPECT_GE(proved({"square"}), 0.336753);
  Walker walker;
  walker.thrift = 0.5;
  EXPECT_EQ(walker.length_penalty, 0.5);
}

TEST(Released, AnOpeningAndItsEndingMakeUpAKnownFailure) {
  HuntState state{{"greedy"}};
  const Sequence known{{0.01, 30}, {0.2, 1}, {0.3, 1}};
  state.offer({known, total_area(known)});
  Random random(1);
  Walker walker;
  choose_opening(state, {0.001, 0.5}, walker, random);
  EXPECT_FALSE(walker.first_try.empty());
  EXPECT_EQ(joined(walker.territory.opening, walker.first_try), known);
}

}  // namespace
}  // namespace packhunt

#pragma GCC diagnostic pop
