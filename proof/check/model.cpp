#include "proof/check/model.hpp"

#include <map>
#include <sstream>

#include "proof/check/errors.hpp"
#include "proof/check/fields.hpp"

namespace packhunt::check {
namespace {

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
    Rational value = decimal(node ? node.mapped() : usual, "option " + key);
    require(value > 0 && value <= decimal(most, key), "option " + key + " runs up to " + most);
    return value;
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

}  // namespace

Model model_of(const std::string& packer) {
  const std::string name = packer.substr(0, packer.find(':'));
  Options options(packer.substr(std::min(name.size() + 1, packer.size())));
  Model model;
  if (name != "thrift") options.take("gap", "max");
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
  } else {
    require(name == "slp", "the argument does not cover the packer " + in_quotes(name));
  }
  options.refuse_the_rest();
  return model;
}

}  // namespace packhunt::check
