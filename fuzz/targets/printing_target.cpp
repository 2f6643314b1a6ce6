#include <fmt/core.h>

#include <array>

#include "engine/catalogue.hpp"
#include "engine/clearance_packer.hpp"
#include "engine/number_text.hpp"
#include "fuzz/targets/target.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kMostPrinted = 150;

/// Whether the printed circles, each grown by half the spacing, are valid inside the margin.
bool is_valid_as_printed(const std::vector<Circle>& circles, const Container& container,
                         const Clearance& clearance) {
  const auto typed = [](double value) { return parse_rational(to_text(value)); };
  const auto printed = [](double value) { return parse_rational(length_text(value)); };
  const Rational growth = typed(clearance.spacing) / 2;
  const Rational shift = typed(clearance.margin) - growth;
  std::vector<ExactCircle> exact;
  std::vector<Circle> rounded;
  for (const Circle& c : circles) {
    exact.push_back({printed(c.x) - shift, printed(c.y) - shift, printed(c.r) + growth});
    rounded.push_back({exact.back().x.get_d(), exact.back().y.get_d(), exact.back().r.get_d()});
  }
  return verify({typed(container.width()) - 2 * shift, typed(container.height()) - 2 * shift,
                 rounded, [&](std::size_t i) { return exact[i]; }})
      .valid();
}

/// Four bytes choose the packer, the container, the spacing and the margin. Runs follow.
FuzzResult check_printing(ByteSpan bytes) {
  constexpr std::array kPackers{"guarded", "dslp", "square", "greedy", "rim", "tlp", "slp"};
  constexpr std::array<Point, 6> kSides{
      {{1, 1}, {2, 1}, {1.1, 3.3}, {36, 36}, {1.3, 1.3}, {1200, 800}}};
  constexpr std::array kLengths{0.0, 0.125, 0.1, 0.375, 1e-9, 0.49};
  ByteReader reader(bytes);
  const auto pick = [&](const auto& choices) {
    return choices.at(reader.take(1) % choices.size());
  };
  const char* spec = pick(kPackers);
  const Point sides = pick(kSides);
  const Clearance clearance{pick(kLengths), pick(kLengths)};
  const Container container(sides.x, sides.y);
  const auto make = [&](const Container& inner) { return make_packer(spec, inner); };
  std::unique_ptr<Packer> packer = make(container);
  const RadiusSpace space = Subject{spec, container}.radius_space(*packer);
  if (clearance.spacing + clearance.margin > 0)
    packer = std::make_unique<ClearancePacker>(container, clearance, make);

  std::vector<Circle> circles;
  const auto runs = decode_runs(reader.rest(), space.within(4 * space.min, space.max));
  for (const double radius : to_radii(prefix(runs, kMostPrinted))) {
    if (circles.size() == 3) packer = packer->clone();
    const bool foretold = packer->would_place(radius);
    // Only the square has other lanes to try after one has refused.
    const bool explained =
        foretold && !packer->explain(radius).empty() && std::string_view(spec) != "square";
    const auto centre = packer->place(radius);
    if (foretold != centre.has_value() || explained)
      return {fmt::format("{} misjudged radius {} before placing it", spec, radius)};
    if (centre) circles.push_back({centre->x, centre->y, radius});
  }
  const std::vector<double> edges = packer->hints().class_edges;
  const std::vector<Region> regions = packer->regions();
  if (!edges.empty() && (edges.back() <= 0 || regions.empty()))
    return {"a packer with classes must have positive edges and lanes"};
  if (is_valid_as_printed(circles, container, clearance)) return {};
  std::string finding =
      fmt::format("{} in {}x{} with spacing {} and margin {} is invalid as printed\nx,y,r", spec,
                  sides.x, sides.y, clearance.spacing, clearance.margin);
  for (const Circle& c : circles)
    finding += fmt::format("\n{},{},{}", length_text(c.x), length_text(c.y), length_text(c.r));
  return {finding};
}

}  // namespace

FuzzTarget printing_target() { return {"printing", check_printing}; }

}  // namespace packhunt
