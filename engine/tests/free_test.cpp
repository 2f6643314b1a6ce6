// The searching packers. Their index has its tests in index_test.cpp.

#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>
#include <new>

#include "engine/catalogue.hpp"
#include "engine/clearance_packer.hpp"
#include "engine/free/greedy_packer.hpp"
#include "engine/free/guarded_packer.hpp"
#include "engine/input_error.hpp"
#include "engine/tests/free_support.hpp"

namespace {
thread_local std::size_t allocations = 0;
}  // namespace

// These count for the whole test program, and would turn off the address sanitizer's own.
#ifndef PACKHUNT_SANITIZED
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++allocations;
  return std::malloc(size + (size == 0 ? 1 : 0));
}
void* operator new(std::size_t size) {
  if (void* block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
#endif

namespace packhunt {
namespace {

/// The lowest free contact in the unit square, from every wall and every pair.
double lowest_by_brute_force(const std::vector<Circle>& placed, double r) {
  double lowest = HUGE_VAL;
  const auto consider = [&](double x, double y) {
    if (y < lowest && is_free_within(placed, {x, y, r}, 1e-12)) lowest = y;
  };
  for (const double side : {-1.0, 1.0}) {
    for (const double wall : {r, 1 - r}) {
      consider(0.5 + side * (0.5 - r), wall);
      for (const Circle& a : placed) {
        consider(a.x + side * std::sqrt(std::pow(a.r + r, 2) - std::pow(wall - a.y, 2)), wall);
        consider(wall, a.y + side * std::sqrt(std::pow(a.r + r, 2) - std::pow(wall - a.x, 2)));
      }
    }
    for (const Circle& a : placed) {
      for (const Circle& b : placed) {
        const double d = std::hypot(b.x - a.x, b.y - a.y);
        if (d == 0 || d > a.r + b.r + 2 * r) continue;
        const double turn =
            std::acos((d * d + std::pow(a.r + r, 2) - std::pow(b.r + r, 2)) / (2 * d * (a.r + r)));
        const double angle = std::atan2(b.y - a.y, b.x - a.x) + side * turn;
        consider(a.x + (a.r + r) * std::cos(angle), a.y + (a.r + r) * std::sin(angle));
      }
    }
  }
  return lowest;
}

TEST(Greedy, TakesTheLowestFreePositionHolesIncluded) {
  const auto packer = make_packer("greedy", {});
  std::vector<Circle> placed;
  int rejected = 0;
  for (int i = 1; i <= 260; ++i) {
    const double r = 0.004 * std::pow(30, std::fmod(i * 0.6180339887, 1));
    const double lowest = lowest_by_brute_force(placed, r);
    const auto centre = packer->place(r);
    ASSERT_EQ(centre.has_value(), lowest < 1) << i;
    rejected += centre ? 0 : 1;
    if (!centre) continue;
    ASSERT_NEAR(centre->y, lowest, 1e-9) << i;
    placed.push_back({centre->x, centre->y, r});
  }
  EXPECT_GT(rejected, 0);
}

TEST(Greedy, RollsALargeCircleOffALongRowOfTinyOnes) {
  const auto packer = make_packer("greedy", {});
  Point last;
  for (int i = 0; i < 3000; ++i) last = packer->place(1e-4).value();
  EXPECT_EQ(last.y, 1e-4);
  const Point large = packer->place(0.1).value();
  EXPECT_EQ(large.y, 0.1);
  EXPECT_NEAR(large.x, last.x + 2 * std::sqrt(0.1 * 1e-4), 1e-9);
}

TEST(Greedy, BreaksTiesToTheLeft) {
  const auto packer = make_packer("greedy", {1.02, 1});
  Point last;
  for (int i = 0; i < 60; ++i) {
    const Point centre = packer->place(0.05).value();
    EXPECT_TRUE(centre.y > last.y + 1e-9 || centre.x > last.x) << i;
    last = centre;
  }
}

TEST(Greedy, FindsAGapThatFitsExactly) {
  const auto packer = make_packer("greedy", {2, 1});
  for (const Circle& c :
       {Circle{0.5, 0.5, 0.5}, {1.5, 0.5, 0.5}, {1, 0.125, 0.125}, {1, 0.875, 0.125}}) {
    EXPECT_EQ(packer->place(c.r), (Point{c.x, c.y}));
  }
}

TEST(Searching, AllocatesNothingToPlayTheSameRadiiAfterAReset) {
#ifdef PACKHUNT_SANITIZED
  GTEST_SKIP() << "allocations are not counted under the sanitizers";
#endif
  std::vector<double> mixed(3000);
  for (int i = 0; i < 3000; ++i) mixed[i] = mixed_radius(i) / (i % 500 == 0 ? 1 : 8);
  const std::vector<double> rows(3000, 0.002);
  for (const char* name : {"greedy", "rim", "hedge"}) {
    for (const std::vector<double>& radii : {mixed, rows, sorted_radii(0.01, 0.001, 3000)}) {
      const auto packer = make_packer(name, {});
      const auto allocations_to_play = [&] {
        const std::size_t before = allocations;
        packer->reset();
        for (const double r : radii) packer->place(r);
        return allocations - before;
      };
      EXPECT_GT(allocations_to_play(), 0U) << name;
      EXPECT_EQ(allocations_to_play(), 0U) << name;
    }
  }
}

TEST(Hedge, TakesOneTwoAndThreeWideCirclesAfterSmallOnes) {
  for (const std::vector<double>& radii : {std::vector{0.2928, 0.2928},
                                           {0.1, 0.1, 0.1, 0.36},
                                           {0.08, 0.08, 0.08, 0.27, 0.27},
                                           {0.1, 0.1, 0.22, 0.22, 0.22}}) {
    const auto hedge = make_packer("hedge", {});
    for (const double r : radii) EXPECT_TRUE(hedge->place(r)) << radii.size() << " " << r;
  }
  EXPECT_THROW(make_packer("hedge:taper=0.6", {}), InputError);
}

TEST(Hedge, RejectsOnlyWhatFitsNowhereInAnyRectangle) {
  for (const Container& container : {Container(1, 1), {3, 1}, {0.4, 9}}) {
    const auto hedge = make_packer("hedge", container);
    FreeSpace scan(container, {});
    int rejected = 0;
    for (int i = 1; i <= 300; ++i) {
      const double r = 2 * mixed_radius(i);
      const auto centre = hedge->place(r);
      ASSERT_EQ(centre.has_value(), scan.has_room(r)) << i;
      if (centre) scan.add({centre->x, centre->y, r});
      rejected += centre ? 0 : 1;
    }
    EXPECT_GT(rejected, 0);
  }
}

TEST(Guarded, GoesOnWhereThePaperStops) {
  const auto guarded = make_packer("guarded", {});
  const auto square = make_packer("square", {});
  while (const auto centre = square->place(0.1)) EXPECT_EQ(guarded->place(0.1), centre);
  EXPECT_TRUE(guarded->would_place(0.1));
  EXPECT_TRUE(guarded->place(0.1));
}

TEST(Guarded, AProbeOfTheIndexChangesNoLaterPlacement) {
  GuardedPacker probed({});
  GuardedPacker plain({});
  for (int pass = 0; pass < 2; ++pass) {
    probed.reset();
    plain.reset();
    for (int i = 0; i < 45; ++i) {
      const double radius = i < 17 ? 0.1 : 0.04;
      // No lane is wide enough for it.
      EXPECT_FALSE(probed.would_place(0.51));
      EXPECT_EQ(probed.place(radius), plain.place(radius)) << i;
    }
  }
}

TEST(Clearance, ExactFitsSurviveTheShift) {
  const PackerFactory greedy = [](const Container& inner) { return make_packer("greedy", inner); };
  ClearancePacker packer({25, 12}, {3, 1}, greedy);
  EXPECT_EQ(packer.place(5), (Point{6, 6}));
  EXPECT_EQ(packer.clone()->place(5), (Point{19, 6}));
  EXPECT_FALSE(packer.would_place(5.001));
  EXPECT_THROW(ClearancePacker({1, 1}, {0, 0.5}, greedy), InputError);
}

}  // namespace
}  // namespace packhunt
