#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/commands/outputs.hpp"
#include "cli/input/reader.hpp"
#include "cli/output/picture.hpp"
#include "cli/output/terminal.hpp"
#include "engine/input_error.hpp"
#include "fuzz/cases/json.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kMaxVerified = 20000000;

/// A packing as its file gives it. The digits are kept, and become rationals only when needed.
class DecimalPacking {
 public:
  DecimalPacking(const Container& container, const std::pair<Decimal, Decimal>& origin)
      : picture_{container},
        origin_x_(parse_rational(origin.first.text)),
        origin_y_(parse_rational(origin.second.text)) {}

  void add(const Row& row) {
    picture_.container.check_radius(row.radius());
    if (row.count > kMaxVerified - entries_.size())
      throw InputError("the packing is past the limit of 20,000,000 circles");
    const Entry entry{digits_.size(), row.line, row.is_diameter};
    digits_.append(row.x.text)
        .append(" ")
        .append(row.y.text)
        .append(" ")
        .append(row.size.text)
        .append(" ");
    Circle circle{row.x.value, row.y.value, row.radius()};
    if (origin_x_ != 0) circle.x = Rational(parse_rational(row.x.text) - origin_x_).get_d();
    if (origin_y_ != 0) circle.y = Rational(parse_rational(row.y.text) - origin_y_).get_d();
    if (row.name) picture_.names.resize(entries_.size());
    entries_.insert(entries_.end(), row.count, entry);
    picture_.circles.insert(picture_.circles.end(), row.count, circle);
    if (row.name || !picture_.names.empty())
      picture_.names.resize(entries_.size(), row.name.value_or(""));
  }

  ExactCircle exact(std::size_t index) const {
    std::string_view text = std::string_view(digits_).substr(entries_[index].offset);
    const auto next = [&] {
      const std::string_view number = text.substr(0, text.find(' '));
      text.remove_prefix(number.size() + 1);
      return parse_rational(number);
    };
    ExactCircle circle{next() - origin_x_, next() - origin_y_, next()};
    if (entries_[index].is_diameter) circle.r /= 2;
    return circle;
  }

  std::string name_of(std::size_t index) const {
    const std::string name = picture_.names.empty() ? std::to_string(index)
                                                    : "'" + printable(picture_.names[index]) + "'";
    return fmt::format("{} (line {})", name, entries_[index].line);
  }

  Picture& picture() { return picture_; }

 private:
  struct Entry {
    std::size_t offset;
    std::size_t line;
    bool is_diameter;
  };

  Picture picture_;
  Rational origin_x_;
  Rational origin_y_;
  std::string digits_;
  std::vector<Entry> entries_;
};

std::string verification_text(const Verification& result, std::size_t circles) {
  const std::string gap =
      result.worst_gap ? "; the worst gap is " + gap_text(*result.worst_gap) : "";
  if (result.valid()) return fmt::format("valid: {} circles{}\n", circles, gap);
  return fmt::format("invalid: {} circles, {}{} overlapping pairs, {} outside{}\n", circles,
                     result.complete ? "" : "at least ", result.overlaps, result.outside, gap);
}

}  // namespace

ExitStatus run_verify(const Arguments& arguments) {
  refuse_overwriting(arguments, {arguments.svg});
  DecimalPacking packing(arguments.parsed_container(),
                         parse_pair(arguments.origin, ",", "--origin X,Y"));
  const auto tolerance = arguments.parsed_tolerance();
  ReadOptions options = arguments.read;
  options.needs_centres = true;
  TextSource source = TextSource::open(arguments.file, arguments.encoding);
  read_rows(source, options, [&](const Row& row) {
    packing.add(row);
    return true;
  });

  Picture& picture = packing.picture();
  const auto [width, height] = arguments.sides();
  const Verification result =
      verify({parse_rational(width.text), parse_rational(height.text), picture.circles,
              [&](std::size_t i) { return packing.exact(i); }},
             {tolerance ? parse_rational(tolerance->text) : 0, true});

  Json json{{"valid", result.valid()},     {"circles", picture.circles.size()},
            {"overlaps", result.overlaps}, {"outside", result.outside},
            {"complete", result.complete}, {"worst_gap", or_null(result.worst_gap)},
            {"worst", Json::array()}};
  std::string text = verification_text(result, picture.circles.size());
  for (const Defect& defect :
       std::span(result.worst).first(std::min(result.worst.size(), Verification::kNamed))) {
    const std::string words = describe(defect, [&](std::size_t i) { return packing.name_of(i); });
    json["worst"].push_back({{"first", defect.first},
                             {"second", or_null(defect.second)},
                             {"gap", defect.gap},
                             {"text", words}});
    text += "  " + words + "\n";
  }
  print(arguments.json ? json_text(json) : text);
  picture.defects = result.worst;
  if (!arguments.svg.empty()) write_file(arguments.svg, svg_of(picture));
  return status_of(!result.valid());
}

}  // namespace packhunt
