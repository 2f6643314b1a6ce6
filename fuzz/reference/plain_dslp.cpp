#include "fuzz/reference/plain_dslp.hpp"

namespace packhunt {
namespace {

/// The first whole number past `k` that fails `holds`, which holds at `k` and then up to some
/// point.
template <class Test>
double first_failure_after(double k, Test holds) {
  double stride = 1;
  for (; holds(k + stride); stride *= 2) k += stride;
  while (stride > 1) {
    stride /= 2;
    if (holds(k + stride)) k += stride;
  }
  return k + 1;
}

}  // namespace

PlainDslp::PlainDslp(const Setting& setting, double length, double width, Gap gap, Meeting meeting)
    : setting_(setting),
      medium_{length, width, gap},
      small_{{{length, width / 2, gap}, {length, width / 2, gap}}},
      is_fenced_(meeting == Meeting::Fenced) {}

std::optional<Circle> PlainDslp::place(double r, const Party& party, double lane_width) {
  if (closed_) return std::nullopt;
  if (party.circle_class < kSmall) return place_medium(r, party);
  if (party.circle_class == kSmall) return place_small(r, party);
  const auto circle = place_tiny(r, party, lane_width);
  closed_ = !circle && !is_fenced_;  // Step 5.
  return circle;
}

const Circle* PlainDslp::find_blocker(const Circle& circle, const Party& party,
                                      std::size_t inner_lane) const {
  for (const Placed& other : circles_) {
    if (other.inner_lane != inner_lane && setting_.rounding.meets(circle, other.circle) &&
        setting_.rules->sees(party, other.party)) {
      return &other.circle;
    }
  }
  return nullptr;
}

std::optional<Circle> PlainDslp::place_medium(double r, const Party& party) {
  const PlainLane::Offer offer = medium_.next(setting_, r, lanes_end_ + r);
  const Circle& c = offer.circle;
  if (!medium_.holds(setting_, offer, kMedium) || find_blocker(c, party, kMediumLane) != nullptr) {
    return std::nullopt;
  }
  if (is_fenced_ && c.x + r > fence()) return std::nullopt;
  const bool on_first_side = medium_.placed.size() % 2 == 0;
  if (!medium_.placed.empty() && lanes_end_ <= medium_.placed.back().circle.x) {
    blocks_.back().state = Block::State::Dense;
  } else {
    if (!blocks_.empty()) blocks_.back().end = std::min(blocks_.back().end, c.x - r);
    blocks_.push_back({c.x - r, c.x, on_first_side});
  }
  blocks_.push_back({c.x, c.x + r, on_first_side});
  medium_.placed.push_back(offer);
  circles_.push_back({c, party, kMediumLane});
  return c;
}

std::optional<Circle> PlainDslp::place_small(double r, const Party& party) {
  const bool second_is_shorter =
      small_[1].next(setting_, r, 0).circle.x < small_[0].next(setting_, r, 0).circle.x;
  for (const std::size_t side : {second_is_shorter ? 1U : 0U, second_is_shorter ? 0U : 1U}) {
    PlainLane& lane = small_.at(side);
    const auto in_this_lane = [&](const PlainLane::Offer& offer) {
      const double y = side == 0 ? offer.circle.y : (medium_.width - offer.pad) - offer.circle.y;
      return Circle{(medium_.length - offer.pad) - offer.circle.x, y, r};
    };
    PlainLane::Offer offer = lane.next(setting_, r, 0);
    if (!lane.holds(setting_, offer, kSmall)) continue;
    // A circle of the other small lane is met by rounding alone, so the new one moves past it.
    const Circle first_try = in_this_lane(offer);
    for (const Placed& twin : circles_) {
      if (twin.inner_lane != 1 - side || !setting_.rounding.meets(first_try, twin.circle)) continue;
      const double reach = r + twin.circle.r + 2 * setting_.rounding.pad();
      const double chord =
          std::sqrt(Rounding::half_chord_squared(reach, first_try.y - twin.circle.y));
      offer = lane.next(setting_, r, medium_.length - twin.circle.x + chord);
    }
    const Circle circle = in_this_lane(offer);
    if (!lane.holds(setting_, offer, kSmall) || find_blocker(circle, party, side) != nullptr)
      continue;
    if (is_fenced_ && circle.x - r < main_front()) continue;
    lane.placed.push_back(offer);
    circles_.push_back({circle, party, side});
    return circle;
  }
  return std::nullopt;
}

std::optional<Circle> PlainDslp::place_tiny(double r, const Party& party, double lane_width) {
  // Step 1.
  for (std::size_t i = 0; i < vertical_.size(); ++i) {
    if (vertical_[i].closed || vertical_[i].circle_class != party.circle_class) continue;
    if (const auto circle = place_in_vertical(i, r, party)) return circle;
    vertical_[i].closed = true;
  }
  // Steps 2 and 3. Classes 5 and up share their reservations.
  const std::size_t reservation = std::min<std::size_t>(party.circle_class, 5);
  for (Block& block : blocks_) {
    const bool is_ours = block.state == Block::State::Reserved && block.reserved_for == reservation;
    if ((!is_ours && block.state != Block::State::Free) || !setting_.rules->takes_step_3())
      continue;
    block.state = Block::State::Reserved;
    block.reserved_for = reservation;
    if (const auto circle = place_in_block(block, r, party, lane_width)) return circle;
    block.state = Block::State::Closed;
  }
  // Step 4.
  const double pitch = lane_width + setting_.pad();
  const double left = main_front();
  if (left + pitch > fence()) return std::nullopt;
  const auto circle = open_vertical(left, false, r, party, lane_width);
  if (circle) lanes_end_ = left + pitch;
  return circle;
}

std::optional<Circle> PlainDslp::place_in_block(Block& block, double r, const Party& party,
                                                double lane_width) {
  const double pitch = lane_width + setting_.pad();
  const auto left = [&, begin = block.begin](double k) { return begin + k * pitch; };
  const auto has_room = [&, end = block.end](double k) { return left(k) + pitch <= end; };
  const auto first = [&](double k) {
    return Circle{left(k) + r, height_at(block.downwards, r), r};
  };
  for (double k = 0; has_room(k);) {
    const Circle* blocker = find_blocker(first(k), party, kFirstVerticalLane + vertical_.size());
    // Deep classes spend too many lanes to try each, so bisection finds the last.
    const double next = blocker == nullptr ? k + 1 : first_failure_after(k, [&](double j) {
      return has_room(j) && setting_.rounding.meets(first(j), *blocker);
    });
    block.begin = left(next - 1) + pitch;
    lanes_end_ = std::max(lanes_end_, block.begin);
    if (blocker == nullptr) return open_vertical(left(k), block.downwards, r, party, lane_width);
    k = next;
  }
  return std::nullopt;
}

std::optional<Circle> PlainDslp::open_vertical(double left, bool downwards, double r,
                                               const Party& party, double lane_width) {
  vertical_.push_back(
      {party.circle_class, left, downwards, {medium_.width, lane_width, medium_.gap}});
  const auto circle = place_in_vertical(vertical_.size() - 1, r, party);
  // Without Step 5 later circles still come here, and must not find a lane that never opened.
  if (!circle) vertical_.pop_back();
  return circle;
}

double PlainDslp::main_front() const {
  return blocks_.empty() ? lanes_end_ : std::max(lanes_end_, blocks_.back().end + setting_.pad());
}

double PlainDslp::fence() const {
  double x = medium_.length;
  for (const Placed& placed : circles_) {
    if (is_fenced_ && placed.party.circle_class == kSmall)
      x = std::min(x, placed.circle.x - placed.circle.r - setting_.pad());
  }
  return x;
}

double PlainDslp::height_at(bool downwards, double depth) const {
  return downwards ? (medium_.width - setting_.pad()) - depth : depth;
}

std::optional<Circle> PlainDslp::place_in_vertical(std::size_t index, double r,
                                                   const Party& party) {
  VerticalLane& vertical = vertical_[index];
  PlainLane& lane = vertical.lane;
  const double depth = lane.slide(setting_, r, setting_.pad());
  const double x =
      lane.placed.size() % 2 == 0 ? vertical.left + r : (vertical.left + lane.width) - r;
  const Circle circle{x, height_at(vertical.downwards, depth), r};
  if (depth + setting_.rules->extent(r, party.circle_class) > lane.length - 2 * setting_.pad() ||
      find_blocker(circle, party, kFirstVerticalLane + index) != nullptr) {
    return std::nullopt;
  }
  lane.placed.push_back({{depth, 0, r}, setting_.pad()});
  circles_.push_back({circle, party, kFirstVerticalLane + index});
  return circle;
}

}  // namespace packhunt
