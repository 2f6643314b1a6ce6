#include "proof/prover/design.hpp"

#include "engine/catalogue.hpp"
#include "engine/input_error.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kLastOfTable1 = 13;
/// Some pads of the unit square.
constexpr double kUnitPads = 1e-13;

void set_classes(Design& design, double small_bound, bool has_table1) {
  design.medium_from = relative_lower_bound(kMedium);
  design.small_from = small_bound / 2;
  for (std::size_t i = kFirstTiny; has_table1 && i <= kLastOfTable1; ++i)
    design.tiny_bounds.push_back(relative_lower_bound(i));
}

void set_lanes(Design& design, const SquarePlan& plan) {
  design.width = plan.lanes[0].width;
  design.large_frame = plan.large.frame;
  design.tracks = plan.tracks;
  design.lanes_close = plan.meeting == Meeting::Touching;
  for (const LanePlan& lane : plan.lanes) {
    const auto corner = [&](double x, double y) {
      return plan.large.frame.to_lane(lane.frame.to_container(Circle{x, y, 0}));
    };
    const Circle a = corner(0, 0);
    const Circle b = corner(lane.length, lane.width);
    const Circle start = corner(0, lane.width / 2);
    const Circle ahead = corner(1, lane.width / 2);
    design.lanes.push_back({lane.frame,
                            lane.length,
                            {std::min(a.x, b.x), std::min(a.y, b.y)},
                            {std::max(a.x, b.x), std::max(a.y, b.y)},
                            {start.x, start.y},
                            {std::round(ahead.x - start.x), std::round(ahead.y - start.y)}});
  }
}

}  // namespace

bool Design::Lane::is_entered_by(const Circle& large) const {
  const double dx = large.x - std::clamp(large.x, low.x, high.x);
  const double dy = large.y - std::clamp(large.y, low.y, high.y);
  return std::sqrt(dx * dx + dy * dy) < large.r - kUnitPads;
}

LargeLane Design::large_lane() const {
  return {1 + kUnitPads, 1 - width, tracks, Rounding(Container())};
}

Design design_of(const std::string& packer) {
  const std::string name = packer.substr(0, packer.find(':'));
  const bool is_square = name == "square" || name == "square-notiny";
  if (!is_square && name != "thrift" && name != "quilt" && name != "dslp" && name != "slp") {
    throw InputError("the prover has no model of " + in_quotes(packer) +
                     "; it takes slp, dslp, square, square-notiny, thrift and quilt" +
                     (name == "guarded" ? ". guarded has the bounds of square and dslp" : ""));
  }
  const Container unit;
  make_packer(packer, unit);
  const PackerSpec spec(packer);
  if (gap_option(spec) != Gap::Max)
    throw InputError("the proof needs gap=max: with gap=min its first lemma is false");

  Design design{.packer = packer};
  if (name == "dslp") set_classes(design, kSmallBound, true);
  if (is_square) {
    const SquareOptions options = square_options(spec);
    set_classes(design, options.small_bound(), options.tiny);
    set_lanes(design, plan_square(unit, options));
    if (!options.tiny) design.min_radius = options.min_radius(unit);
  }
  if (name == "thrift") {
    const ThriftOptions options = thrift_options(spec);
    set_classes(design, options.q[0], false);
    design.tiny_bounds.assign(options.q.begin() + 1, options.q.end());
    set_lanes(design, plan_thrift(unit, options));
  }
  if (name == "quilt") {
    set_classes(design, kSmallBound, true);
    set_lanes(design, plan_quilt(unit, quilt_options(spec)));
    design.packer = spelled_out(packer);
  }
  return design;
}

}  // namespace packhunt
