#include "engine/quilt/quilt_plan.hpp"

#include <array>

#include "engine/input_error.hpp"
#include "engine/lanes/large_lane.hpp"
#include "engine/number_text.hpp"

namespace packhunt {
namespace {

/// A lane's name has one digit.
constexpr std::size_t kMostItems = 9;
/// Decimals that meet exactly may cross by this once they are doubles. It is under a pad.
constexpr double kDecimalError = 0x1p-50;
/// Every lane stands so many pads inside its place, so each can ignore the others and the walls.
constexpr double kInsetPads = LargeLane::kPadsApart / 2;

std::vector<std::string> parts_of(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) c == separator ? void(parts.emplace_back()) : parts.back().push_back(c);
  return parts;
}

/// One lane or track of an option.
class Item {
 public:
  Item(std::string option, std::string text, const std::string& form)
      : option_(std::move(option)), text_(std::move(text)), fields_(parts_of(text_, ':')) {
    require(fields_.size() == parts_of(form, ':').size(), "is not " + form);
  }

  const std::string& word(std::size_t index) const { return fields_[index]; }

  double share(std::size_t index) const {
    const std::optional<double> value = parse_double(fields_[index]);
    require(value && *value >= 0 && *value <= 1,
            "needs a number from 0 to 1 in place of '" + fields_[index] + "'");
    return *value;
  }

  void require(bool holds, const std::string& fault) const {
    if (!holds) throw InputError("option " + option_ + ": '" + text_ + "' " + fault);
  }

 private:
  std::string option_;
  std::string text_;
  std::vector<std::string> fields_;
};

std::vector<Item> items_of(const std::string& option, const std::string& text,
                           const std::string& form) {
  std::vector<Item> items;
  for (const std::string& part : parts_of(text, '/')) items.emplace_back(option, part, form);
  if (items.size() > kMostItems)
    throw InputError("option " + option + " is past the limit: it lists " +
                     std::to_string(kMostItems) + " at most");
  return items;
}

struct Place {
  Direction heading;
  Point low;
  Point high;

  bool is_row() const {
    return heading == Direction::Rightwards || heading == Direction::Leftwards;
  }
  bool overlaps(const Place& other) const {
    return std::min(high.x, other.high.x) - std::max(low.x, other.low.x) > kDecimalError &&
           std::min(high.y, other.high.y) - std::max(low.y, other.low.y) > kDecimalError;
  }
};

Place place_of(const Item& lane, double w) {
  // In the order of Direction.
  constexpr std::array<std::string_view, 4> kHeadings{"right", "left", "up", "down"};
  const auto* heading = std::find(kHeadings.begin(), kHeadings.end(), lane.word(0));
  lane.require(heading != kHeadings.end(), "must begin with left, right, up or down");
  Place place{
      static_cast<Direction>(heading - kHeadings.begin()), {lane.share(1), lane.share(2)}, {}};
  const double length = lane.share(3);
  lane.require(length >= w, "is shorter than it is wide");
  place.high = {place.low.x + (place.is_row() ? length : w),
                place.low.y + (place.is_row() ? w : length)};
  lane.require(std::max(place.high.x, place.high.y) <= 1 + kDecimalError, "leaves the square");
  return place;
}

LanePlan lane_in(const Place& place, double side, double inset, double width) {
  const Point low{place.low.x * side + inset, place.low.y * side + inset};
  const Point high{place.high.x * side - inset, place.high.y * side - inset};
  const Point origin{place.heading == Direction::Leftwards ? high.x : low.x,
                     place.heading == Direction::Downwards ? high.y : low.y};
  return {{origin, place.heading},
          std::max(place.is_row() ? high.x - low.x : high.y - low.y, width),
          width};
}

}  // namespace

SquarePlan plan_quilt(const Container& container, const QuiltOptions& options) {
  SquarePlan plan = plan_square(container, {.w = options.w});
  const double side = container.short_side();
  const double inset = kInsetPads * Rounding(container).pad();
  const double width = options.w * side - 2 * inset;
  plan.large = {{{side - inset, inset}, Direction::Leftwards},
                side - inset,
                (1 - options.w) * side - 2 * inset};
  plan.classes = Classes(width, plan.min_radius);
  plan.meeting = Meeting::Fenced;
  plan.lanes.clear();
  std::vector<Place> places;
  for (const Item& lane : items_of("lanes", options.lanes, "HEADING:X:Y:LENGTH")) {
    const Place place = place_of(lane, options.w);
    for (std::size_t i = 0; i < places.size(); ++i)
      lane.require(!place.overlaps(places[i]), "overlaps lane " + std::to_string(i + 1));
    places.push_back(place);
    plan.lanes.push_back(lane_in(place, side, inset, width));
  }
  for (const Item& track : items_of("tracks", options.tracks, "SHARE:HANDICAP"))
    plan.tracks.push_back({track.share(0), track.share(1) * side});
  return plan;
}

}  // namespace packhunt
