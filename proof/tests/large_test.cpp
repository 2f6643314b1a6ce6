// The checker's large circles and entered lanes, against the engine's and the prover's.

#include "proof/check/large.hpp"

#include <gtest/gtest.h>

#include <array>

#include "generators/random.hpp"
#include "proof/check/chains.hpp"
#include "proof/check/check.hpp"
#include "proof/guarantee.hpp"
#include "proof/lemmas/slacks.hpp"
#include "proof/prover/chains.hpp"

namespace packhunt::check {
namespace {

TEST(FixedPoint, RoundsOutwards) {
  Random random(3);
  for (int i = 0; i < 1000; ++i) {
    const Rational x = Rational(random.uniform(-2, 2)) / 3;
    EXPECT_TRUE(rational_of(fixed_below(x)) <= x && x <= rational_of(fixed_above(x)));
    EXPECT_LE(fixed_above(x) - fixed_below(x), 1);
    const Fixed root = 1 + std::abs(fixed_below(x));
    EXPECT_EQ(fixed_root_below(squared(root)), root);
    EXPECT_EQ(fixed_root_below(squared(root) - 1), root - 1);
  }
}

/// A box about these radii, and the engine's circles for them, as far as they fit L0.
struct LargeSample {
  std::vector<FixedRange> box;
  std::vector<Circle> circles;

  LargeSample(const Design& design, Random& random) {
    packhunt::LargeLane l0 = design.large_lane();
    for (std::size_t more = 1 + random.below(5); more > 0; --more) {
      const double r = random.uniform(design.width / 2, 0.22);
      const double below = random.log_uniform(1e-9, 1e-2);
      box.push_back({fixed_below(r - below), fixed_above(r + random.log_uniform(1e-9, 1e-2))});
      if (l0.fit(l0.next(r)) != Fit::Fits) break;
      l0.add(l0.next(r));
    }
    circles = l0.circles();
  }

  bool is_enclosed_by(std::span<const LargeCircle> enclosures) const {
    return std::equal(circles.begin(), circles.end(), enclosures.begin(),
                      [](const Circle& c, const LargeCircle& e) {
                        const double room = rational_of(e.radius.high).get_d() - c.r + 1e-12;
                        return rational_of(e.x.low) <= c.x && c.x <= rational_of(e.x.high) &&
                               std::abs(c.y - rational_of(e.y_of_greatest).get_d()) <= room;
                      });
  }
};

TEST(Checker, ItsBoxesHoldTheEnginesLargeCircles) {
  Random random(4);
  int overruns = 0;
  int enclosed = 0;
  for (const char* packer : {"square", "quilt", "quilt:tracks=0.5:0/0:0/1:0/0.2:0.1"}) {
    const Design design = design_of(packer);
    Bisection bisection(kMostWork);
    LargeLane l0(model_of(design.packer), bisection);
    for (int i = 0; i < 3000; ++i) {
      const LargeSample sample(design, random);
      const bool fits = sample.circles.size() == sample.box.size();
      bool is_held = false;
      const bool surely_fits = l0.always(sample.box, [&](std::span<const LargeCircle> circles) {
        if (!fits || !sample.is_enclosed_by(circles)) return true;
        for (std::size_t k = 0; k < design.lanes.size(); ++k)
          EXPECT_GE(l0.may_enter(circles.back(), k),
                    design.lanes[k].is_entered_by(sample.circles.back()));
        return is_held = true;
      });
      ASSERT_TRUE(!surely_fits || is_held) << packer;
      overruns += fits ? 0 : 1;
      enclosed += is_held ? 1 : 0;
    }
  }
  EXPECT_GT(overruns, 100);
  EXPECT_GT(enclosed, 5000);
}

TEST(Checker, TracksThatTieCannotOutrunTheLimitOnWork) {
  Bisection bisection(1000);
  LargeLane l0(model_of("quilt:w=0.05,lanes=left:0:0.95:1,tracks=0:0/0:0/0:0/0:0/0:0/0:0"),
               bisection);
  const std::vector radii(12, FixedRange{fixed_below(0.025), fixed_above(0.026)});
  EXPECT_THROW(l0.always(radii, [](std::span<const LargeCircle>) { return true; }), NotShown);
}

LargeCircle exactly(const Circle& c) {
  const auto at = [](double x) { return FixedRange{fixed_below(x), fixed_above(x)}; };
  return {at(c.r), at(c.x), at(c.y).low, at(c.y).low};
}

// In L0's coordinates. A circle in the lane has its centre anywhere that keeps it between the
// sides.
TEST(Checker, EveryCircleThatMeetsALargeOneLiesInItsMeetingRange) {
  Random random(2);
  int meetings = 0;
  for (const char* packer : {"square", "square:large=top", "square:layout=rows", "quilt"}) {
    const Design design = design_of(packer);
    const Model model = model_of(design.packer);
    const double w = design.width;
    for (int i = 0; i < 300; ++i) {
      const Circle large = LargeSample(design, random).circles.back();
      const std::size_t k = 1 + random.below(design.lanes.size() - 1);
      const Design::Lane& lane = design.lanes[k];
      const double most = random.uniform(0.05, 0.5);
      const Interval range =
          meeting_range(std::array{exactly(large)}, model.lanes[k], model.width, most);
      for (int j = 0; j < 200; ++j) {
        const double r = most * random.uniform(0.9, 1);
        const double along = random.uniform(r, lane.length / w - r);
        const double across = random.uniform(r - 0.5, 0.5 - r);
        const double dx =
            lane.start.x + w * (along * lane.heading.x + across * lane.heading.y) - large.x;
        const double dy =
            lane.start.y + w * (along * lane.heading.y + across * lane.heading.x) - large.y;
        if (std::hypot(dx, dy) >= large.r + r * w) continue;
        ++meetings;
        ASSERT_TRUE(range.low <= along && along <= range.high) << packer << ", lane " << k;
      }
    }
  }
  EXPECT_GT(meetings, 10000);
}

TEST(Checker, AnEnteredLaneCountsForWhatTheProverFinds) {
  const Certificate& certificate = shipped_certificate("square");
  for (const char* packer : {"square", "square:large=top", "square:layout=rows"}) {
    const Model model = model_of(packer);
    Bisection bisection(kMostWork);
    const std::vector<LaneBounds> grades = check_lanes(certificate, model, 0, bisection);
    const Chains chains(model, grades);
    const Design design = design_of(packer);
    const packhunt::Chains estimate(design, grades_of(certificate, design));
    for (const double r : {0.15, 0.18, 0.215, 0.24, 0.3}) {
      const std::array circle{Circle{r, r, r}};
      for (std::size_t k = 1; k < model.lanes.size(); ++k) {
        if (!design.lanes[k].is_entered_by(circle[0])) continue;
        const double area = estimate.entered(k, circle).area;
        EXPECT_TRUE(chains.entered_exceeds(k, std::array{exactly(circle[0])}, area - 1e-7));
        EXPECT_FALSE(chains.entered_exceeds(k, std::array{exactly(circle[0])}, area + 1e-7));
      }
    }
  }
}

}  // namespace
}  // namespace packhunt::check
