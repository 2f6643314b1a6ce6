#pragma once

#include <functional>
#include <string>
#include <vector>

#include "proof/check/errors.hpp"
#include "proof/check/interval.hpp"

namespace packhunt::check {

using Box = std::vector<Interval>;

/// Of an inequality on two radii, in the time of a square root.
inline constexpr double kPairCost = 16;

/// Shows inequalities on boxes by halving them, within one allowance of work for all.
class Bisection {
 public:
  /// True only if the inequality holds at every point of the box.
  using Test = std::function<bool(const Box&)>;

  explicit Bisection(double allowance) : allowance_(allowance) {}

  /// Returns only if boxes that pass `test` cover `box`. A test takes about `cost` square roots.
  void show(const std::string& name, const Box& box, double cost, const Test& test, int depth = 0) {
    spend(name, cost);
    if (test(box)) return;

    Box middle;
    std::size_t widest = 0;
    for (std::size_t i = 0; i < box.size(); ++i) {
      middle.emplace_back((box[i].low + box[i].high) / 2);
      if (box[i].high - box[i].low > box[widest].high - box[widest].low) widest = i;
    }
    if (depth == kMostHalvings || !test(middle)) throw NotShown(name + " fails at" + text(middle));
    Box half = box;
    half[widest].high = middle[widest].low;
    show(name, half, cost, test, depth + 1);
    half[widest] = {middle[widest].low, box[widest].high};
    show(name, half, cost, test, depth + 1);
  }

  /// For a test that sometimes takes longer.
  void spend(const std::string& name, double cost) {
    allowance_ -= cost;
    if (allowance_ < 0) throw NotShown(name + ": the limit on work is reached");
  }

 private:
  /// It bounds the stack, and the length of the numbers.
  static constexpr int kMostHalvings = 120;

  static std::string text(const Box& point) {
    std::string listed;
    for (const Interval& value : point) listed += " " + std::to_string(value.low.get_d());
    return listed;
  }

  double allowance_;
};

}  // namespace packhunt::check
