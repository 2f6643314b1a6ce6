#include "proof/check/model.hpp"

#include <map>
#include <sstream>

#include "proof/check/errors.hpp"
#include "proof/check/fields.hpp"

namespace packhunt::check {
namespace {

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text + separator);
  for (std::string part; getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

class Options {
 public:
  explicit Options(const std::string& listed) {
    std::istringstream items(listed);
    for (std::string key, value; getline(items, key, '=');) {
      require(getline(items, value, ',') && given_.emplace(key, value).second,
              "option " + in_quotes(key) + " needs one value");
    }
  }

  /// Whether the option has this value. Any other value is left, and refused in the end.
  bool take(const std::string& key, const std::string& value) {
    return given_.contains(key) && given_[key] == value && given_.erase(key) == 1;
  }
  /// The option's number, which must lie above 0 and at or below `most`.
  Rational take(const std::string& key, const std::string& usual, const std::string& most) {
    const auto node = given_.extract(key);
    require(node || !usual.empty(), "option " + key + " must be given");
    Rational value = decimal(node ? node.mapped() : usual, "option " + key);
    require(value > 0 && value <= decimal(most, key), "option " + key + " runs up to " + most);
    return value;
  }
  /// The items of an option that must be given, each as its `count` fields.
  std::vector<std::vector<std::string>> take_list(const std::string& key, std::size_t count) {
    const auto node = given_.extract(key);
    require(!node.empty(), "option " + key + " must be given");
    std::vector<std::vector<std::string>> items;
    for (const std::string& item : split(node.mapped(), '/')) {
      items.push_back(split(item, ':'));
      require(items.back().size() == count && items.size() <= kMostItems,
              "option " + key + " cannot have " + in_quotes(item));
    }
    return items;
  }
  void refuse_the_rest() const {
    if (given_.empty()) return;
    const auto& [key, value] = *given_.begin();
    throw NotShown("the argument does not cover the option " + in_quotes(key + "=" + value));
  }

 private:
  std::map<std::string, std::string> given_;
};

constexpr long kMillion = 1000000;

void set_table1(Model& model) {
  model.medium_from = fraction(1, 4);
  model.small_from = fraction(168261, kMillion) / 2;
  for (const long q :
       {371446, 190657, 175592, 170699, 169078, 168354, 168293, 168272, 168265, 168263, 168262}) {
    model.tiny_bounds.push_back(fraction(q, kMillion));
  }
}

/// L1 along the top, and L2 and L3 as columns from the left.
std::vector<SquareLane> first_three_lanes(const Rational& w) {
  return {{1, 0, 1 - w, 1},
          {1 - w, 1 - w, 0, 1 - w, Heading::ToFirstSide},
          {1 - w, 1 - 2 * w, 0, 1 - w, Heading::FromFirstSide}};
}

Heading mirrored(Heading heading) {
  if (heading == Heading::FromFirstSide) return Heading::ToFirstSide;
  return heading == Heading::ToFirstSide ? Heading::FromFirstSide : heading;
}

void set_square(Model& model, Options& options, const std::string& usual_width) {
  const Rational w = model.width = options.take("w", usual_width, "0.3333");
  model.lanes = first_three_lanes(w);
  model.lanes.push_back({1 - w, 1 - 3 * w, 0, 1 - w, Heading::FromFirstSide});
  if (!options.take("layout", "columns") && options.take("layout", "rows")) {
    model.lanes[2] = {1 - w, 0, 1 - 2 * w, 1 - w};
    model.lanes[3] = {1 - w, 0, 1 - 3 * w, 1 - 2 * w};
  }
  if (!options.take("large", "bottom") && options.take("large", "top")) {
    for (SquareLane& lane : model.lanes)
      lane = {lane.length, lane.near, 1 - w - lane.high, 1 - w - lane.low, mirrored(lane.heading)};
  }
}

void set_thrift(Model& model, Options& options) {
  const Rational w = model.width = options.take("w", "0.268", "0.3333");
  model.lanes = first_three_lanes(w);
  model.lanes.push_back({1 - 2 * w, 0, 1 - 2 * w, 1 - w});
  model.lanes.push_back({1 - 2 * w, 0, 1 - 3 * w, 1 - 2 * w});
  model.lanes_close = false;
  model.medium_from = fraction(1, 4);
  model.small_from = options.take("q2", "0.1675", "0.24") / 2;
  model.tiny_bounds = {options.take("q3", "0.37", "0.39"), options.take("q4", "0.19", "0.39"),
                       options.take("q5", "0.175", "0.3")};
}

/// The layout is in the square's coordinates, in which L0 runs leftwards along the bottom.
void set_quilt(Model& model, Options& options) {
  const std::map<std::string, Heading> headings{{"left", Heading::WithL0},
                                                {"right", Heading::AgainstL0},
                                                {"up", Heading::FromFirstSide},
                                                {"down", Heading::ToFirstSide}};
  const Rational w = model.width = options.take("w", "", "0.3333");
  model.lanes_close = false;
  for (const std::vector<std::string>& fields : options.take_list("lanes", 4)) {
    const std::string name = "lane " + std::to_string(model.lanes.size() + 1);
    require(headings.contains(fields[0]), name + " has no heading");
    const Heading heading = headings.at(fields[0]);
    const Rational y = decimal(fields[2], name);
    const Rational length = decimal(fields[3], name);
    const SquareLane lane{length, 1 - decimal(fields[1], name) - (is_row(heading) ? length : w), y,
                          y + (is_row(heading) ? w : length), heading};
    require(length >= w && lane.near >= 0 && lane.high <= 1,
            name + " is too short, or leaves the square");
    for (const SquareLane& other : model.lanes) {
      require(lane.far(w) <= other.near || other.far(w) <= lane.near || lane.high <= other.low ||
                  other.high <= lane.low,
              name + " overlaps another");
    }
    model.lanes.push_back(lane);
  }
  for (const std::vector<std::string>& fields : options.take_list("tracks", 2)) {
    model.tracks.push_back({decimal(fields[0], "a track"), decimal(fields[1], "a track")});
    require(model.tracks.back().share <= 1 && model.tracks.back().handicap <= 1,
            "a track's numbers run up to 1");
  }
}

}  // namespace

Model model_of(const std::string& packer) {
  const std::string name = packer.substr(0, packer.find(':'));
  Options options(packer.substr(std::min(name.size() + 1, packer.size())));
  Model model;
  if (name != "thrift" && name != "quilt") options.take("gap", "max");
  if (name == "dslp") {
    set_table1(model);
  } else if (name == "square") {
    set_table1(model);
    set_square(model, options, "0.288480");
  } else if (name == "square-notiny") {
    set_square(model, options, "0.277927");
    model.medium_from = fraction(1, 4);
    model.small_from = fraction(191578, kMillion) / 2;
    model.min_radius = model.width * fraction(26623, 277927);
  } else if (name == "thrift") {
    set_thrift(model, options);
  } else if (name == "quilt") {
    set_table1(model);
    set_quilt(model, options);
  } else {
    require(name == "slp", "the argument does not cover the packer " + in_quotes(name));
  }
  options.refuse_the_rest();
  return model;
}

}  // namespace packhunt::check
