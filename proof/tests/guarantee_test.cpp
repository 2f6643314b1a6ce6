#include "proof/guarantee.hpp"

#include <gtest/gtest.h>

#include "engine/clearance_packer.hpp"
#include "fuzz/cases/corpus.hpp"
#include "proof/check/check.hpp"
#include "proof/prover/prover.hpp"

namespace packhunt {
namespace {

TEST(Guarantees, CoverAllThreeTheorems) {
  const check::Line& line = *shipped_certificate("dslp").line;
  // The paper's bound is linear up to b = 2.36, and π/4 from there.
  for (const Rational& b : {Rational(1), check::fraction(236, 100)})
    EXPECT_GE(line.slope * b - line.offset, (528607 * b - 457876) / 1000000);
  EXPECT_GE(line.slope * check::fraction(236, 100) - line.offset, check::pi().high / 4);
  EXPECT_GE(find_guarantee("square-notiny", {})->area, 0.375898);
  EXPECT_EQ(find_guarantee("square-notiny", {})->min_radius, 0.026623);
  EXPECT_GE(find_guarantee("square", {})->area, 0.350389);
  EXPECT_EQ(find_guarantee("square", {})->min_radius, 0);
  EXPECT_GT(find_guarantee("thrift", {})->area, 0.37);
  EXPECT_EQ(find_guarantee("thrift", {})->min_radius, 0);
  EXPECT_GE(find_guarantee("quilt", {})->area, 0.39);
  EXPECT_EQ(find_guarantee("quilt", {})->min_radius, 0);
  EXPECT_EQ(find_guarantee(spelled_out("quilt"), {})->certificate, "quilt");
}

TEST(Guarantees, EachHoldsInDoublesToo) {
  for (const ShippedCertificate& shipped : shipped_certificates()) {
    const check::Certificate& certificate = shipped_certificate(shipped.name);
    ASSERT_TRUE(certificate.doubles) << shipped.name;
    EXPECT_EQ(certificate.doubles->max_aspect, 16);
    EXPECT_LE(certificate.doubles->min_radius,
              std::max(certificate.min_radius, check::fraction(1, 10000000)));
  }
}

TEST(Guarantees, LieUnderEveryFailureOnRecord) {
  std::size_t covered = 0;
  for (const StoredCase& stored : load_cases({PACKHUNT_SOURCE "/corpus/records"})) {
    const Subject& subject = stored.saved.subject;
    if (const auto guarantee = find_guarantee(subject.packer, subject.container)) {
      EXPECT_LT(guarantee->area, *stored.saved.outcome->failing_area) << stored.path;
      ++covered;
    }
  }
  EXPECT_GE(covered, 15);
}

TEST(Guarantees, ScaleRoundDownAndCoverNothingElse) {
  const double unit = find_guarantee("square", {})->area;
  EXPECT_DOUBLE_EQ(find_guarantee("square", {10, 12})->area, 100 * unit);
  EXPECT_LE(find_guarantee("square", {3, 3})->area, 9 * unit);
  EXPECT_EQ(find_guarantee("guarded", {1, 1.5})->certificate, "square");
  EXPECT_EQ(find_guarantee("guarded", {1, 1.6})->certificate, "dslp");
  EXPECT_EQ(find_guarantee("dslp", {1e-6, 1})->area, 7.85398e-13);
  EXPECT_EQ(find_guarantee("slp", {8, 2})->min_radius, 0.5);
  for (const char* packer :
       {"rim", "square:w=0.3", "dslp:gap=min", "exec:square", "quilt:w=0.23", "quilt:tracks=0:0"})
    EXPECT_FALSE(find_guarantee(packer, {})) << packer;
}

TEST(Guarantees, AreGivenOnlyWhereThePadsCannotBreakThem) {
  EXPECT_FALSE(find_guarantee("square-notiny", {1.38e11, 1}));
  EXPECT_FALSE(guarantee_with({"guarded", {1e8, 1.2}}, {.margin = 0.1}));
  // The margin leaves a square of side 2e-7, but the pad is still the whole sheet's.
  EXPECT_FALSE(guarantee_with({"thrift"}, {.margin = 0.4999999}));
  EXPECT_EQ(find_guarantee("thrift", {1e5, 1})->area, find_guarantee("thrift", {})->area);
  EXPECT_FALSE(find_guarantee("thrift", {3e5, 1}));
  EXPECT_EQ(find_guarantee("guarded", {1e8, 1})->area, 0.785398);
}

// Here π/4 of the inner square lies a hair above a number of six digits.
TEST(Guarantees, LeaveOutTheCircleThatAClearancesPadMakesTooWide) {
  const Clearance clearance{.margin = 0.1};
  const double side = std::sqrt(0.7 * 4 / std::numbers::pi) * (1 + 2e-10);
  const Container sheet(3e4, side + 0.2);
  const double radius = std::sqrt(0.7 / std::numbers::pi) * (1 - 1e-12);
  const auto packer = with_clearance(
      sheet, clearance, [](const Container& inner) { return make_packer("dslp", inner); });
  EXPECT_TRUE(packer->would_place(radius));
  EXPECT_FALSE(packer->would_place(side / 2 - 1e-11));
  EXPECT_EQ(guarantee_with({"dslp", sheet}, clearance)->area, 0.699999);
}

TEST(Guarantees, EachCertificateHasTheHeadroomThatThePadsNeed) {
  for (const ShippedCertificate& shipped : shipped_certificates()) {
    check::Certificate raised = shipped_certificate(shipped.name);
    if (raised.line) {
      raised.line->offset -= Room::kHeadroom;
    } else {
      raised.bound += Room::kHeadroom;
    }
    EXPECT_NO_THROW(check::verify(raised)) << shipped.name;
  }
}

TEST(Guarantees, ABoundIsProvedOnlyIfAllOfItIs) {
  EXPECT_TRUE(is_proved(Subject::of_claim("theorem1", {2.36, 1})));
  EXPECT_TRUE(is_proved(Subject::of_claim("theorem3")));
  EXPECT_TRUE(is_proved(Subject::of_claim("theorem2")));
  EXPECT_FALSE(is_proved(Subject::of_claim("theorem3", {1e9, 1})));
  EXPECT_TRUE(is_proved(requested_subject({"thrift"})));
  EXPECT_FALSE(
      is_proved(requested_subject({.packer = "thrift", .bound = *proved_area({"thrift"}) + 1e-9})));
}

TEST(Prover, ItsCertificatesHoldInAnyUnitsAndDoNotDependOnThreads) {
  for (const ProofGoal& goal : {ProofGoal{"dslp", {300, 400.5}, 26},
                                {"slp", {7e-20, 1e-20}, 4e-21},
                                {"square:w=0.33", {0.7, 3}}}) {
    const std::optional<Proof> proof = prove(goal, {.jobs = 3});
    ASSERT_TRUE(proof) << goal.packer;
    EXPECT_GT(proof->bound, 0.1 * goal.container.short_side() * goal.container.short_side());
    EXPECT_NO_THROW(check::verify(check::read_certificate(proof->certificate)));
    EXPECT_EQ(prove(goal)->certificate, proof->certificate);
  }
  EXPECT_FALSE(prove({"slp"}));
  EXPECT_NEAR(prove({"square-notiny:w=0.33", {0.7, 3}})->min_radius,
              0.7 * 0.026623 * 0.33 / 0.277927, 1e-9);
}

}  // namespace
}  // namespace packhunt
