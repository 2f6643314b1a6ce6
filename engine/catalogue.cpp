#include "engine/catalogue.hpp"

#include <deque>

#include "engine/free/greedy_packer.hpp"
#include "engine/free/guarded_packer.hpp"
#include "engine/free/hedge_packer.hpp"
#include "engine/input_error.hpp"
#include "engine/number_text.hpp"
#include "engine/paper/bounds.hpp"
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

Made make_quilt(const PackerSpec& spec, const Container& container) {
  return std::make_unique<SquarePacker>(plan_quilt(container, quilt_options(spec)), container);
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

/// An option that is a number. Its default's text lives as long as the catalogue.
PackerOption number_option(std::string_view key, double usual, std::string_view summary,
                           std::size_t decimals = 0) {
  static std::deque<std::string> texts;
  std::string& text = texts.emplace_back(to_text(usual));
  if (decimals > 0) text.resize(std::max(text.size(), text.find('.') + 1 + decimals), '0');
  return {key, text, summary};
}

constexpr PackerOption kGapOption{"gap", "max|min", "SLP's least distance between neighbours"};
constexpr std::size_t kPapersDecimals = 6;
constexpr std::string_view kWidthSummary = "the medium lanes' width, from 0.05 to 0.3333";

std::vector<PackerOption> options_of(const SquareOptions& usual) {
  return {kGapOption,
          {"large", "bottom|top", "the side of L0 that its first circle touches"},
          {"layout", "columns|rows", "how L3 and L4 lie"},
          number_option("w", usual.w, kWidthSummary, kPapersDecimals)};
}

std::vector<PackerOption> options_of(const ThriftOptions& usual) {
  return {number_option("w", usual.w, kWidthSummary),
          number_option("q2", usual.q[0], "the least small radius, as a share of its lane's width"),
          number_option("q3", usual.q[1], "the same for class 3"),
          number_option("q4", usual.q[2], "for class 4"),
          number_option("q5", usual.q[3], "for every further class")};
}

std::vector<PackerOption> options_of_quilt() {
  static const QuiltOptions usual;
  return {number_option("w", usual.w, "the lanes' width; a greater one needs other lanes"),
          {"lanes", usual.lanes, "each lane's HEADING:X:Y:LENGTH"},
          {"tracks", usual.tracks, "each SHARE:HANDICAP on which large circles slide in"}};
}

std::vector<PackerOption> options_of(const HedgeOptions& usual) {
  std::vector<PackerOption> options;
  options.reserve(kHedgeOptions.size());
  for (const HedgeOption& option : kHedgeOptions)
    options.push_back(number_option(option.key, usual.*option.value, option.summary));
  return options;
}

std::string_view packer_with_the_greater_claim(const Container& container) {
  return theorem2_claims_more(container) ? "square" : "dslp";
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

QuiltOptions quilt_options(const PackerSpec& spec) {
  const QuiltOptions usual;
  return {spec.number("w").value_or(usual.w), spec.text("lanes").value_or(usual.lanes),
          spec.text("tracks").value_or(usual.tracks)};
}

const std::vector<PackerEntry>& packer_catalogue() {
  using enum PlacementCost;
  constexpr bool kFindsAnyRoom = true;
  static const std::vector<PackerEntry> catalogue{
      {"tlp", "Tight Lane Packing in one lane", {}, make_tlp, Constant},
      {"slp",
       "Structured Lane Packing in one lane, without classes",
       {kGapOption},
       make_slp,
       Constant},
      {"dslp",
       "Double-Sided Structured Lane Packing (Theorem 1)",
       {kGapOption},
       make_dslp,
       Constant,
       "theorem1"},
      {"square", "five lanes in a square (Theorem 2)", options_of(SquareOptions{}), make_square,
       Constant, "theorem2"},
      {"square-notiny", "the same for radii from 0.026623 of the side (Theorem 3)",
       options_of(SquareOptions::no_tiny()), make_square, Constant, "theorem3"},
      {"greedy",
       "the lowest, then leftmost, free position",
       {},
       make_plain<GreedyPacker>,
       Logarithmic,
       "",
       kFindsAnyRoom},
      {"guarded",
       "the paper's packer until it rejects a circle, then any free position",
       {},
       make_plain<GuardedPacker>,
       Logarithmic,
       "",
       kFindsAnyRoom,
       packer_with_the_greater_claim},
      {"rim",
       "fills from the rim inwards and keeps one large hole; no proof",
       {},
       make_rim,
       Logarithmic,
       "",
       kFindsAnyRoom},
      {"thrift", "six lanes in a square that never close", options_of(ThriftOptions{}), make_thrift,
       Constant},
      {"hedge", "keeps room for one, two or three wide circles; no proof",
       options_of(HedgeOptions{}), make_hedge, Logarithmic, "", kFindsAnyRoom},
      {"quilt", "lanes that never close, in any layout; the best proved bound", options_of_quilt(),
       make_quilt, Constant},
  };
  return catalogue;
}

const PackerEntry* find_packer(std::string_view spec) {
  const std::string_view name = spec.substr(0, spec.find(':'));
  for (const PackerEntry& entry : packer_catalogue()) {
    if (entry.name == name) return &entry;
  }
  return nullptr;
}

std::string_view opening_packer(std::string_view spec, const Container& container) {
  const PackerEntry* entry = find_packer(spec);
  return entry != nullptr && entry->begins_as != nullptr ? entry->begins_as(container) : spec;
}

std::string spelled_out(std::string_view spec) {
  const PackerEntry* entry = find_packer(spec);
  if (entry == nullptr) return std::string(spec);
  const PackerSpec parsed(spec);
  check_options(*entry, parsed);
  std::string text = parsed.name();
  for (const PackerOption& option : entry->options) {
    const std::string key(option.key);
    const std::string usual(option.values.substr(0, option.values.find('|')));
    text += (text == parsed.name() ? ":" : ",") + key + "=" + parsed.text(key).value_or(usual);
  }
  return text;
}

std::unique_ptr<Packer> make_packer(std::string_view spec, const Container& container) {
  const PackerSpec parsed(spec);
  if (const PackerEntry* entry = find_packer(spec)) {
    check_options(*entry, parsed);
    return entry->make(parsed, container);
  }
  std::string names;
  for (const PackerEntry& entry : packer_catalogue())
    names.append(names.empty() ? "" : ", ").append(entry.name);
  throw InputError("unknown packer '" + parsed.name() + "'; the packers are " + names);
}

}  // namespace packhunt
