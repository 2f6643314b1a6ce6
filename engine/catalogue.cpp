#include "engine/catalogue.hpp"

#include "engine/free/greedy_packer.hpp"
#include "engine/free/guarded_packer.hpp"
#include "engine/free/hedge_packer.hpp"

#include "engine/input_error.hpp"
#include "engine/number_text.hpp"
#include "engine/paper/dslp_packer.hpp"
#include "engine/paper/single_lane_packer.hpp"
#include "engine/paper/square_packer.hpp"

namespace packhunt {
namespace {

using Made = std::unique_ptr<Packer>;

Made make_tlp(const PackerSpec& /*spec*/, const Container& container) {
  return std::make_unique<SingleLanePacker>(container, Gap::None);
}

Made make_slp(const PackerSpec& spec, const Container& container) {
  return std::make_unique<SingleLanePacker>(container, gap_option(spec));
}

Made make_dslp(const PackerSpec& spec, const Container& container) {
  return std::make_unique<DslpPacker>(container, gap_option(spec));
}

Made make_square(const PackerSpec& spec, const Container& container) {
  return std::make_unique<SquarePacker>(container, square_options(spec));
}

Made make_thrift(const PackerSpec& spec, const Container& container) {
  return std::make_unique<SquarePacker>(plan_thrift(container, thrift_options(spec)), container);
}

Made make_rim(const PackerSpec& /*spec*/, const Container& container) {
  return std::make_unique<GreedyPacker>(container, rim_preference(container));
}

Made make_hedge(const PackerSpec& spec, const Container& container) {
  HedgeOptions options;
  for (const HedgeOption& option : kHedgeOptions)
    options.*option.value = spec.number(std::string(option.key)).value_or(options.*option.value);
  return std::make_unique<HedgePacker>(container, options);
}

std::vector<PackerOption> hedge_options() {
  static std::array<std::string, kHedgeOptions.size()> defaults;
  std::vector<PackerOption> options;
  for (const HedgeOption& option : kHedgeOptions) {
    const std::string& usual = defaults.at(options.size()) = to_text(HedgeOptions().*option.value);
    options.push_back({option.key, usual, option.summary});
  }
  return options;
}

template <class Plain>
Made make_plain(const PackerSpec& /*spec*/, const Container& container) {
  return std::make_unique<Plain>(container);
}

void check_options(const PackerEntry& entry, const PackerSpec& spec) {
  for (const auto& given : spec.options()) {
    std::string keys;
    bool known = false;
    for (const PackerOption& option : entry.options) {
      known = known || option.key == given.first;
      keys.append(keys.empty() ? "" : ", ").append(option.key);
    }
    if (!known) {
      throw InputError("packer " + spec.name() + " has no option '" + given.first + "'; it takes " +
                       (keys.empty() ? "none" : keys));
    }
  }
}

}  // namespace

Gap gap_option(const PackerSpec& spec) {
  return spec.choice("gap", {"max", "min"}) == "max" ? Gap::Max : Gap::Min;
}

SquareOptions square_options(const PackerSpec& spec) {
  SquareOptions options = spec.name() == "square" ? SquareOptions{} : SquareOptions::no_tiny();
  options.gap = gap_option(spec);
  options.w = spec.number("w").value_or(options.w);
  if (spec.choice("large", {"bottom", "top"}) == "top")
    options.large = SquareOptions::LargeSide::Top;
  if (spec.choice("layout", {"columns", "rows"}) == "rows")
    options.layout = SquareOptions::Layout::Rows;
  return options;
}

ThriftOptions thrift_options(const PackerSpec& spec) {
  ThriftOptions options;
  options.w = spec.number("w").value_or(options.w);
  for (std::size_t i = 0; i < options.q.size(); ++i) {
    options.q.at(i) = spec.number({'q', static_cast<char>('2' + i)}).value_or(options.q.at(i));
  }
  return options;
}

const std::vector<PackerEntry>& packer_catalogue() {
  constexpr PackerOption kGap{"gap", "max|min", "SLP's least distance between neighbours"};
  constexpr PackerOption kSide{"large", "bottom|top",
                               "the side of L0 that its first circle touches"};
  constexpr PackerOption kLayout{"layout", "columns|rows", "how L3 and L4 lie"};
  constexpr std::string_view kWidth = "the medium lanes' width, from 0.05 to 0.3333";
  static const std::vector<PackerEntry> catalogue{
      {"tlp", "Tight Lane Packing in one lane", {}, make_tlp},
      {"slp", "Structured Lane Packing in one lane, without classes", {kGap}, make_slp},
      {"dslp", "Double-Sided Structured Lane Packing (Theorem 1)", {kGap}, make_dslp},
      {"square",
       "five lanes in a square (Theorem 2)",
       {kGap, kSide, kLayout, {"w", "0.288480", kWidth}},
       make_square},
      {"square-notiny",
       "the same for radii from 0.026623 of the side (Theorem 3)",
       {kGap, kSide, kLayout, {"w", "0.277927", kWidth}},
       make_square},
      {"greedy", "the lowest, then leftmost, free position", {}, make_plain<GreedyPacker>},
      {"guarded",
       "the paper's packer until it rejects a circle, then any free position",
       {},
       make_plain<GuardedPacker>},
      {"rim", "fills from the rim inwards and keeps one large hole; no proof", {}, make_rim},
      {"thrift",
       "six lanes in a square that never close; the best proved bound",
       {{"w", "0.268", kWidth},
        {"q2", "0.1675", "the least small radius, as a share of its lane's width"},
        {"q3", "0.37", "the same for class 3"},
        {"q4", "0.19", "for class 4"},
        {"q5", "0.175", "for every further class"}},
       make_thrift},
      {"hedge", "keeps room for one, two or three wide circles; no proof", hedge_options(),
       make_hedge},
  };
  return catalogue;
}

std::unique_ptr<Packer> make_packer(std::string_view spec, const Container& container) {
  const PackerSpec parsed(spec);
  std::string names;
  for (const PackerEntry& entry : packer_catalogue()) {
    if (entry.name == parsed.name()) {
      check_options(entry, parsed);
      return entry.make(parsed, container);
    }
    names.append(names.empty() ? "" : ", ").append(entry.name);
  }
  throw InputError("unknown packer '" + parsed.name() + "'; the packers are " + names);
}

}  // namespace packhunt
