#include "bench/driver/comparison.hpp"

#include <gmock/gmock.h>

#include "bench/peers.hpp"
#include "generators/random.hpp"

namespace packhunt {
namespace {

/// A made-up run on a machine that is either quiet or busy.
struct Simulated {
  double slowdown = 1;
  double busy_share = 0.5;
  double sensitivity = 1.4;
  std::size_t turns = 40;
  double pipes = 0;
  std::string packer = "square";

  Measurement measure(Random& random) const {
    Measurement measurement{{"mixed", 100, 1}, 100};
    for (std::size_t i = 0; i < turns; ++i) {
      const double machine = random.chance(busy_share) ? 1.45 : 1;
      const double hiccup = random.chance(0.05) ? 3 : 1;
      const double time = 1000 * slowdown * std::pow(machine, sensitivity) * hiccup;
      measurement.turns.push_back({time * random.uniform(0.97, 1.03) + pipes,
                                   15000 * machine * random.uniform(0.99, 1.01), pipes});
    }
    return measurement;
  }
};

std::vector<Change> compared(const Simulated& before, const Simulated& after, Random& random) {
  const SavedRun saved{{}, {{before.packer, {before.measure(random)}}}};
  BenchResult now;
  now.packers.push_back({Subject{after.packer}, {{"mixed", {after.measure(random)}}}});
  return compare_runs(saved, now);
}

int called(Change::Call call, const Simulated& before, const Simulated& after) {
  Random random(1);
  int count = 0;
  for (int i = 0; i < 100; ++i)
    count += compared(before, after, random).at(0).call() == call ? 1 : 0;
  return count;
}

TEST(Comparison, ABusierMachineIsNoSlowdownWhateverThePackersSensitivity) {
  for (const double sensitivity : {0.0, 0.7, 1.4}) {
    for (const double busy : {0.0, 0.2, 0.8, 1.0}) {
      const Simulated before{1, busy, sensitivity};
      const Simulated after{1, 1 - busy, sensitivity};
      EXPECT_EQ(called(Change::Call::Slower, before, after), 0) << sensitivity << " " << busy;
      EXPECT_EQ(called(Change::Call::Faster, before, after), 0) << sensitivity << " " << busy;
    }
  }
}

TEST(Comparison, AFifthIsCaughtOnAQuieterMachineThatHidesItInTheMedian) {
  EXPECT_GE(called(Change::Call::Slower, {1, 0.7}, {1.2, 0.3}), 95);
  EXPECT_GE(called(Change::Call::Faster, {1.2, 0.3}, {1, 0.7}), 95);
  EXPECT_GE(called(Change::Call::Same, {1, 0.7}, {1, 0.3}), 95);
}

TEST(Comparison, RunsThatNeverMetTheSameMachineAreUnclear) {
  EXPECT_EQ(called(Change::Call::Unclear, {1, 1}, {1.2, 0}), 100);
}

TEST(Comparison, AFewTurnsShowOnlyAGrossChange) {
  EXPECT_EQ(called(Change::Call::Slower, {}, {.slowdown = 50, .turns = 3}), 100);
  EXPECT_EQ(called(Change::Call::Slower, {}, {.turns = 3}), 0);
  EXPECT_EQ(called(Change::Call::Same, {}, {.turns = 3}), 0);
}

TEST(Comparison, SlowerPipesAreNoSlowdown) {
  EXPECT_EQ(called(Change::Call::Slower, {.pipes = 5000}, {.pipes = 20000}), 0);
}

TEST(Comparison, ThePeerIsOnlyAControl) {
  Random random(1);
  const auto changes = compared({.packer = kPeer}, {.slowdown = 2, .packer = kPeer}, random);
  EXPECT_EQ(changes.at(0).call(), Change::Call::Slower);
  EXPECT_FALSE(has_slowdown(changes));
}

TEST(Comparison, AUsersPackerMayHaveANewNameButABuiltInOneMayNot) {
  Random random(1);
  EXPECT_EQ(compared({.packer = "exec:./old"}, {.packer = "exec:./new"}, random).size(), 1U);
  EXPECT_EQ(compared({.packer = "rim"}, {.packer = "greedy"}, random).size(), 0U);
}

}  // namespace
}  // namespace packhunt
