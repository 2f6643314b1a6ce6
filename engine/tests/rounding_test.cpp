#include "engine/rounding.hpp"

#include <gtest/gtest.h>

namespace packhunt {
namespace {

constexpr double kUlp = 0x1p-52;  // Of a long side from 1 to 2.
const Rounding kExact = Rounding::with_exact_fits({1.5, 1});

TEST(Rounding, ThePadIsSixteenUlpsOfTheLongSide) {
  EXPECT_EQ(Rounding({0.1, 1.9}).pad(), 16 * kUlp);
  EXPECT_EQ(Rounding({2048, 3}).pad(), 2048 * 16 * kUlp);
}

TEST(Rounding, TheGridHasTwentyTwoBits) {
  EXPECT_TRUE(kExact.on_grid(1 + 0x1p-22));
  EXPECT_TRUE(kExact.on_grid(-0x1p-22));
  EXPECT_FALSE(kExact.on_grid(1 + 0x1p-23));
  EXPECT_FALSE(kExact.on_grid(-0x1p-23));
  EXPECT_EQ(kExact.to_grid(0.25 + 0x1p-30), 0.25);
}

TEST(Rounding, OnlyAContainerOnTheGridAllowsExactFits) {
  EXPECT_FALSE(Rounding({1, 1}).on_grid(0.5));
  EXPECT_FALSE(Rounding::with_exact_fits({1.1, 1}).on_grid(0.5));
  EXPECT_FALSE(Rounding::with_exact_fits({1, 1.1}).on_grid(0.5));
}

TEST(Rounding, ATestedContactMustBeOpenByHalfAPad) {
  const Circle first{0.25, 0.3, 0.25};
  EXPECT_TRUE(kExact.meets(first, {0.75 + 7.5 * kUlp, 0.3, 0.25}));
  EXPECT_FALSE(kExact.meets(first, {0.75 + 8 * kUlp, 0.3, 0.25}));
  EXPECT_TRUE(kExact.meets({0.3, 0.25, 0.25}, {0.3, 0.75 + 7.5 * kUlp, 0.25}));
}

TEST(Rounding, CirclesMayTouchOnlyIfAllOfBothIsOnTheGrid) {
  const Circle first{0.25, 0.25, 0.125};
  const Circle touching{0.25 + 0.1875, 0.5, 0.1875};
  EXPECT_FALSE(kExact.meets(first, touching));
  EXPECT_TRUE(kExact.meets(first, {touching.x - 0x1p-22, touching.y, touching.r}));
  for (const Circle& off : {Circle{touching.x + kUlp, touching.y, touching.r},
                            Circle{touching.x, touching.y + kUlp, touching.r},
                            Circle{touching.x, touching.y, touching.r - kUlp}}) {
    EXPECT_TRUE(kExact.meets(first, off));
    EXPECT_TRUE(kExact.meets(off, first));
  }
}

TEST(Rounding, AnOverlapOnTheGridMeetsHoweverSlight) {
  // The squared distance is one square of the grid short of the squared radii.
  constexpr double kStep = 0x1p-22;
  const double reach = (2 * 1024 * 1024 + 1) * kStep;
  EXPECT_TRUE(kExact.meets({0, 0, 0.25}, {reach - kStep, 2048 * kStep, reach - 0.25}));
}

TEST(Rounding, AShortChordKeepsItsDigits) {
  EXPECT_EQ(Rounding::half_chord_squared(1 + 0x1p-40, 1), 0x1p-39 + 0x1p-80);
}

}  // namespace
}  // namespace packhunt
