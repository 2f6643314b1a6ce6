#include "fuzz/reference/reference_packer.hpp"

#include "engine/catalogue.hpp"
#include "engine/free/greedy_packer.hpp"
#include "engine/input_error.hpp"
#include "fuzz/reference/plain_dslp.hpp"
#include "fuzz/reference/scanning_packer.hpp"

namespace packhunt {
namespace {

/// A lane for circles without classes, or for large ones, and any number of DSLP lanes.
struct Lanes {
  std::optional<Frame> plain_frame{};
  PlainLane plain{};
  std::vector<std::pair<Frame, PlainDslp>> dslp{};
  std::size_t placed = 0;
};

class ReferencePacker final : public CopyablePacker<ReferencePacker> {
 public:
  ReferencePacker(const Setting& setting, Hints hints, Lanes lanes)
      : setting_(setting),
        hints_(std::move(hints)),
        empty_(std::make_shared<Lanes>(lanes)),
        lanes_(std::move(lanes)) {}

  std::optional<Point> place(double radius) override {
    std::size_t circle_class = kLarge;
    const std::vector<double>& edges = hints_.class_edges;
    const double classed_as = setting_.rules->classed_as(radius);
    while (circle_class + 1 < edges.size() && classed_as <= edges[circle_class]) ++circle_class;
    const auto centre = circle_class == kLarge && lanes_.plain_frame
                            ? place_plainly(radius)
                            : place_by_dslp(radius, circle_class);
    if (centre) ++lanes_.placed;
    return centre;
  }

  void reset() override { lanes_ = *empty_; }
  Hints hints() const override { return hints_; }

  std::size_t closed_lanes() const override {
    std::size_t closed = 0;
    while (closed < hints_.closable_lanes && lanes_.dslp[closed].second.is_closed()) ++closed;
    return closed;
  }

 private:
  std::optional<Point> place_plainly(double radius) {
    const Party party{kLarge, 0, lanes_.placed};
    const PlainLane::Offer offer = lanes_.plain.next(setting_, radius, 0);
    if (!lanes_.plain.holds(setting_, offer, kLarge)) return std::nullopt;
    const Circle circle = lanes_.plain_frame->to_container(offer.circle);
    for (const auto& [frame, lane] : lanes_.dslp) {
      if (lane.is_met_by(frame.to_lane(circle), party)) return std::nullopt;
    }
    lanes_.plain.placed.push_back(offer);
    for (auto& [frame, lane] : lanes_.dslp) lane.add_large(frame.to_lane(circle), party);
    return Point{circle.x, circle.y};
  }

  std::optional<Point> place_by_dslp(double radius, std::size_t circle_class) {
    const double lane_width = 2 * hints_.class_edges[std::max(circle_class, kMedium) - 1];
    Party party{circle_class, 0, lanes_.placed};
    for (auto& [frame, lane] : lanes_.dslp) {
      ++party.lane;
      if (const auto c = lane.place(radius, party, lane_width))
        return frame.to_container(Point{c->x, c->y});
    }
    return std::nullopt;
  }

  Setting setting_;
  Hints hints_;
  std::shared_ptr<const Lanes> empty_;
  Lanes lanes_;
};

std::unique_ptr<Packer> make_plain_square(const SquarePlan& plan, const Container& container,
                                          const Rules& rules) {
  const Setting setting{&rules, Rounding(container)};
  Lanes lanes{plan.large.frame, {plan.large.length, plan.large.width, Gap::None, {}, plan.tracks}};
  for (const LanePlan& lane : plan.lanes) {
    lanes.dslp.emplace_back(lane.frame,
                            PlainDslp(setting, lane.length, lane.width, plan.gap, plan.meeting));
  }
  return std::make_unique<ReferencePacker>(
      setting, Hints{plan.classes.edges(), plan.min_radius, plan.closable_lanes()}, lanes);
}

}  // namespace

std::unique_ptr<Packer> make_reference_packer(std::string_view spec, const Container& container,
                                              const Rules& rules) {
  if (spec == "greedy") return std::make_unique<ScanningPacker>(container, Preference{});
  if (spec == "rim") return std::make_unique<ScanningPacker>(container, rim_preference(container));
  if (const std::string_view opening = opening_packer(spec, container); opening != spec)
    return std::make_unique<ScanningPacker>(container, Preference{},
                                            make_packer(opening, container));
  const PackerSpec parsed(spec);
  if (parsed.name().starts_with("square"))
    return make_plain_square(plan_square(container, square_options(parsed)), container, rules);
  if (parsed.name() == "thrift")
    return make_plain_square(plan_thrift(container, thrift_options(parsed)), container, rules);
  if (parsed.name() == "quilt")
    return make_plain_square(plan_quilt(container, quilt_options(parsed)), container, rules);
  const Setting setting{&rules, Rounding::with_exact_fits(container)};
  const Gap gap = parsed.name() == "tlp" ? Gap::None : gap_option(parsed);
  const double length = container.long_side();
  const double width = container.short_side();
  if (parsed.name() == "tlp" || parsed.name() == "slp") {
    return std::make_unique<ReferencePacker>(
        setting, Hints{}, Lanes{Frame::filling(container), {length, width, gap}});
  }
  if (parsed.name() != "dslp") throw InputError("packer " + parsed.name() + " has no plain twin");
  Lanes lanes;
  lanes.dslp.emplace_back(Frame::filling(container), PlainDslp(setting, length, width, gap));
  const Hints hints{Classes(width, container.min_radius()).edges(), container.min_radius()};
  return std::make_unique<ReferencePacker>(setting, hints, lanes);
}

std::unique_ptr<Packer> make_reference_packer(std::string_view spec, const Container& container) {
  static const Rules proper;
  return make_reference_packer(spec, container, proper);
}

}  // namespace packhunt
