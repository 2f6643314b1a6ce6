#pragma once
#include <cstdlib>
#include "engine/free/greedy_packer.hpp"
namespace packhunt {
struct RimPacker final : CopyablePacker<RimPacker> {
  static double env(const char* n, double d) { auto* v = std::getenv(n); return v ? atof(v) : d; }
  explicit RimPacker(const Container& c) : g(c, {Point{env("FX", .6), env("FY", .6)}}) {}
  std::optional<Point> place(double r) override { return g.place(r); }
  void reset() override { g.reset(); }
  bool would_place(double r) const override { return g.would_place(r); }
  GreedyPacker g;
};
}
