#include "proof/lemmas/slacks.hpp"

#include <gmock/gmock.h>

#include "engine/catalogue.hpp"
#include "fuzz/cases/corpus.hpp"
#include "fuzz/tests/expect_property.hpp"
#include "proof/guarantee.hpp"

namespace packhunt {
namespace {

/// Adds the least slack of each statement to `least`.
Property statements_hold(const check::Certificate& certificate, Slacks& least) {
  return {"the proof's statements",
          [&](const Subject& subject, const Sequence& sequence) {
            const Slacks slacks = measure_slacks(certificate, subject.container, sequence);
            for (const auto& [statement, slack] : slacks)
              least[statement] = std::min(least.try_emplace(statement, slack).first->second, slack);
            return find_breach(slacks);
          },
          [&](const Subject& subject, const Sequence& drawn) {
            const double side = subject.container.short_side();
            return raised(drawn, certificate.min_radius.get_d() * side * (1 + 1e-15), side / 2);
          }};
}

TEST(ProofStatements, HoldOnTheEngineAndAreAllMet) {
  Slacks least;
  for (const auto& [name, text] : shipped_certificates()) {
    const check::Certificate& certificate = shipped_certificate(name);
    for (const Container& container : {Container(1, 1), {2.36, 1}, {1, 5}, {1.6, 0.1}})
      expect_property(statements_hold(certificate, least), {certificate.packer, container},
                      {1, 200});
  }
  using testing::Key;
  EXPECT_THAT(least, testing::ElementsAre(Key("bound"), Key("conflict"), Key("dense"),
                                          Key("entered"), Key("free blocks"), Key("gap"),
                                          Key("lanes"), Key("large"), Key("main front"),
                                          Key("medium refusal"), Key("pads"), Key("small front"),
                                          Key("small refusal"), Key("tiny refusal"), Key("turn")));
}

TEST(ProofStatements, HoldOnTheWorstCasesOnRecord) {
  for (const StoredCase& stored : load_cases({PACKHUNT_SOURCE "/corpus/records"})) {
    const Subject& subject = stored.saved.subject;
    const auto guarantee = find_guarantee(subject.packer, subject.container);
    if (!guarantee || !subject.packs_in_lanes()) continue;
    const Slacks slacks = measure_slacks(shipped_certificate(guarantee->certificate),
                                         subject.container, stored.saved.sequence);
    EXPECT_EQ(find_breach(slacks), std::nullopt) << stored.path;
    EXPECT_TRUE(slacks.contains("bound")) << stored.path;
  }
}

// On the grid of exact fits, the second medium circle's block begins where the first circle ends.
TEST(ProofStatements, HoldWhereAnExactFitGrazesAColumn) {
  const double medium = 0.25 + 0x1p-18;
  const Sequence sequence{{medium, 1}, {0.07, 1}, {medium, 1}, {medium / 9, 60}, {0.3, 2}};
  const auto packer = make_packer("dslp", {4, 1});
  std::vector<Point> centres;
  for (const double r : to_radii(sequence)) centres.push_back(packer->place(r).value());
  // The ninth circle of that column would just touch the first medium one.
  EXPECT_LT(centres[10].y, 0.25);
  EXPECT_LT(centres[11].y, centres[10].y);
  EXPECT_EQ(find_breach(measure_slacks(shipped_certificate("dslp"), {4, 1}, sequence)),
            std::nullopt);
}

TEST(ProofStatements, EachFailsWithConstantsThatAreTooGood) {
  check::Certificate boastful = shipped_certificate("square");
  boastful.bound = check::fraction(1, 2);
  for (Rational& area : boastful.cases) area *= check::fraction(5, 4);
  for (check::Column& column : boastful.columns) column.full_density += check::fraction(1, 5);
  for (check::Grade& grade : boastful.grades) {
    grade.density += check::fraction(1, 3);
    grade.small_loss = 0;
    for (Rational& loss : grade.refusal_losses) loss = 0;
  }
  Slacks least;
  Property all = statements_hold(boastful, least);
  all.check = [measure = all.check](const Subject& subject, const Sequence& sequence) {
    measure(subject, sequence);
    return std::optional<std::string>();
  };
  find_counterexample(all, {"square"}, {1, 3000});
  // These have no constant.
  least.erase("free blocks");
  EXPECT_LT(least.extract("pads").mapped(), 0.99);
  for (const auto& [statement, slack] : least)
    EXPECT_TRUE(find_breach({{statement, slack}})) << statement;
}

}  // namespace
}  // namespace packhunt
