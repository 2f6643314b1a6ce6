#include "engine/growing_array.hpp"

#include <gtest/gtest.h>

#include <cstring>

namespace packhunt {
namespace {

TEST(GrowingArray, TellsOfEachStretchOnceAndBeforeItHoldsAnything) {
  constexpr std::size_t kItems = 200000;
  static std::size_t told = 0;
  told = 0;
  before_filling_storage = [](void* start, std::size_t bytes) {
    std::memset(start, 0xff, bytes);
    told += bytes / sizeof(std::size_t);
  };
  GrowingArray<std::size_t> items;
  for (int pass = 0; pass < 2; ++pass) {
    items.clear();
    for (std::size_t i = 0; i < kItems; ++i) items.push_back(i);
  }
  EXPECT_GE(told, kItems);
  EXPECT_LE(told, kItems + kItems / 20);
  GrowingArray<std::size_t> copy = items;
  for (std::size_t i = kItems; i < 2 * kItems; ++i) copy.push_back(i);
  before_filling_storage = nullptr;
  for (std::size_t i = 0; i < copy.size(); ++i) ASSERT_EQ(copy[i], i);
}

}  // namespace
}  // namespace packhunt
