#include <fmt/core.h>

#include <array>
#include <cmath>
#include <set>

#include "engine/free/free_space.hpp"
#include "fuzz/reference/agreement.hpp"
#include "fuzz/reference/reference_packer.hpp"
#include "fuzz/tests/expect_property.hpp"

namespace packhunt {
namespace {

std::vector<Container> some_containers() { return {{1, 1}, {2.36, 1}, {0.3, 1.7}, {7e-19, 7e-19}}; }

constexpr std::array kLanePackers{
    "tlp",
    "slp",
    "slp:gap=min",
    "dslp",
    "dslp:gap=min",
    "square",
    "square:gap=min",
    "square:large=top",
    "square:layout=rows,large=top",
    "square:w=0.3333",
    "square-notiny",
    "quilt",
    "quilt:w=0.3,lanes=right:0:0:0.3/up:0.7:0:1/left:0:0.3:0.7,tracks=0.5:0/0:0/1:0",
    "thrift",
    "thrift:w=0.3333,q2=0.24,q3=0.39,q4=0.39,q5=0.3"};

TEST(Properties, EachTheoremHolds) {
  for (const Claim& claim : claims()) {
    for (const Container& container : some_containers()) {
      expect_property(valid_and_within_bound(), Subject::of_claim(claim.name, container), {1, 500});
    }
  }
}

/// Every entry of the catalogue with such a cost, and for lanes their variants.
std::set<std::string> packers_that(bool pack_in_lanes) {
  std::set<std::string> packers;
  if (pack_in_lanes) packers.insert(kLanePackers.begin(), kLanePackers.end());
  for (const PackerEntry& entry : packer_catalogue()) {
    if ((entry.cost == PlacementCost::Constant) == pack_in_lanes) packers.emplace(entry.name);
  }
  return packers;
}

TEST(Properties, LanePackersAreValidOnlineAndScale) {
  for (const std::string& packer : packers_that(true)) {
    for (const Container& container : some_containers()) {
      expect_property(valid_and_within_bound(), {packer, container}, {2, 100});
      expect_property(online(), {packer, container}, {3, 40});
    }
    expect_property(scales_exactly(), {packer, {1.3, 1}}, {4, 100});
  }
}

TEST(Properties, FreeSpacePackersAreValidOnlineAndScale) {
  for (const std::string& packer : packers_that(false)) {
    for (const Container& container : some_containers()) {
      expect_property(valid_and_within_bound(), {packer, container}, {5, 20, 200});
    }
    expect_property(online(), {packer}, {6, 20, 200});
    expect_property(scales_exactly(), {packer, {1.3, 1}}, {7, 20, 200});
  }
}

TEST(Catalogue, EachEntryIsTrueToItsWord) {
  for (const Claim& claim : claims()) EXPECT_EQ(find_packer(claim.packer)->claim, claim.name);
  const Sequence sequence{{0.05, 8}, {0.2}, {0.03, 40}, {0.11, 40}};
  for (const PackerEntry& entry : packer_catalogue()) {
    const std::string name(entry.name);
    const Trial plain = judge({name}, sequence);
    for (const PackerOption& option : entry.options) {
      const std::string spec = fmt::format("{}:{}={}", name, option.key,
                                           option.values.substr(0, option.values.find('|')));
      EXPECT_EQ(judge({spec}, sequence).circles, plain.circles) << spec;
    }
    FreeSpace room({}, {});
    for (const Circle& circle : plain.circles) room.add(circle);
    if (entry.finds_any_room) {
      EXPECT_FALSE(room.has_room(plain.sequence.back().radius)) << name;
    }
  }
}

TEST(Catalogue, AUsersPackerIsNotTakenForOursByItsName) {
  Subject subject{"square"};
  subject.factory = std::make_shared<PackerFactory>();
  EXPECT_TRUE(subject.is_outside());
  EXPECT_EQ(subject.cost(), PlacementCost::Linear);
}

TEST(Properties, TheEngineMatchesThePlainReference) {
  for (const char* packer : kLanePackers) {
    for (const Container& container : some_containers()) {
      expect_property({"matches the reference", find_disagreement}, {packer, container},
                      {8, 30, 500});
    }
  }
}

TEST(Properties, AVerticalLaneThatFailsToOpenLeavesNoTrace) {
  const Sequence sequence{{0.32, 1}, {0.178, 1}, {0.16, 1}, {0.08, 2}, {0.07, 2}, {0.06, 2},
                          {0.05, 3}, {0.032, 1}, {0.03, 1}, {0.02, 2}, {0.016, 2}};
  EXPECT_EQ(find_disagreement({kLanePackers.back()}, sequence), std::nullopt);
}

// Small circles from the whole class, long after the lanes have begun to refuse them.
TEST(Properties, FullSmallLanesRefuseAsTheReferenceDoes) {
  Random random(12);
  for (const char* packer : {"square", "square-notiny", "thrift", "dslp"}) {
    const Subject subject{packer, {1.2, 1}};
    const RadiusSpace space = subject.radius_space(*subject.make_packer());
    const double widest = space.edges.at(1);
    const double narrowest = space.edges.size() > 2 ? space.edges[2] : space.min;
    for (int trial = 0; trial < 40; ++trial) {
      std::vector<double> radii(300);
      for (double& radius : radii) {
        radius = random.chance(0.1)   ? space.clamp(random.log_uniform(narrowest / 30, 3 * widest))
                 : random.chance(0.2) ? widest
                                      : random.log_uniform(narrowest, widest);
      }
      ASSERT_EQ(find_disagreement(subject, to_runs(radii)), std::nullopt) << packer;
    }
  }
}

// Circle 3823 can lie on either side of a hole whose floor is almost level, and the two places tie.
TEST(Properties, TheIndexFindsATieJustPastTheTopOfACircle) {
  constexpr int kCount = 7800;
  std::vector<double> radii(kCount);
  double area = 0;
  for (int i = 0; i < kCount; ++i) {
    radii[i] = (i < kCount / 4 ? 5 : 1) * (1 - 0.3 * (static_cast<double>(i) / kCount));
    area += radii[i] * radii[i] * std::numbers::pi;
  }
  radii.resize(3824);
  for (double& radius : radii) radius *= std::sqrt(0.6 * 0.5 / area);
  EXPECT_EQ(find_disagreement({"greedy", {0.5, 1}}, to_runs(radii)), std::nullopt);
}

// The leftmost of the lowest positions touches circle 50, which lies well clear of all others.
TEST(Properties, GuardedSeesAPositionBesideACircleThatStandsAlone) {
  const Case saved = load_case(PACKHUNT_SOURCE "/corpus/sequences/guarded-beside-a-loner.json");
  EXPECT_EQ(find_disagreement(saved.subject, saved.sequence), std::nullopt);
  const std::vector<Circle> circles = saved.judge_again().circles;
  const Circle& loner = circles.at(50);
  const Circle& last = circles.back();
  EXPECT_NEAR(std::hypot(last.x - loner.x, last.y - loner.y), last.r + loner.r, 1e-12);
}

// Such radii are smaller than the distance within which the index tries contacts for an offer.
TEST(Properties, TheIndexSkipsNoPositionForTinyRadii) {
  for (const char* packer : {"greedy", "rim"}) {
    EXPECT_EQ(find_disagreement({packer}, {{0x1.8p-23, 1}, {0x1p-22, 22}}), std::nullopt);
    for (int exponent = -34; exponent <= -18; exponent += 2) {
      EXPECT_EQ(find_disagreement({packer}, {{std::ldexp(1, exponent), 60}}), std::nullopt)
          << exponent;
    }
  }
}

TEST(Properties, TheIndexMatchesTheScan) {
  // Short binary fractions may fit exactly, which takes other paths.
  const auto in_64ths = [](const Subject&, Sequence sequence) {
    for (auto& run : sequence) run.radius = std::ceil(run.radius * 64) / 64;
    return sequence;
  };
  for (const char* packer : {"greedy", "guarded", "rim"}) {
    for (const Container& container : some_containers())
      expect_property({"matches the scan", find_disagreement}, {packer, container}, {10, 20, 400});
    expect_property({"matches the scan", find_disagreement, in_64ths}, {packer, {1.5, 1}},
                    {11, 40, 200});
  }
}

TEST(Properties, GuardedKeepsAllThatThePapersPackerAchieves) {
  const auto check = [](const Subject& subject,
                        const Sequence& sequence) -> std::optional<std::string> {
    const Trial paper = judge(Subject::of_claim(subject.claim, subject.container), sequence);
    Trial guarded = judge(subject, *subject.make_packer(), paper.sequence);
    guarded.circles.resize(std::min(guarded.circles.size(), paper.circles.size()));
    if (guarded.circles == paper.circles && !guarded.outcome.is_finding()) return std::nullopt;
    return "the paper's packer: " + describe(paper.outcome) +
           "; guarded: " + describe(guarded.outcome);
  };
  for (const Container& container : {Container(1, 1), {1.52, 1}, {1.53, 1}, {1, 4}}) {
    const Subject subject = Subject::of_packer("guarded", container);
    for (const char* claim : {"theorem1", "theorem2"}) {
      EXPECT_GE(subject.bound()->area(), find_claim(claim).bound(container).area());
    }
    expect_property({"keeps the paper's packing", check}, subject, {9, 50, 300});
  }
}

}  // namespace
}  // namespace packhunt
