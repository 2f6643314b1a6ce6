#include <fmt/core.h>

#include <cmath>

#include "engine/input_error.hpp"
#include "fuzz/pictures/drawing.hpp"
#include "fuzz/pictures/escape.hpp"
#include "fuzz/pictures/picture.hpp"

namespace packhunt {
namespace {

/// As a share of the long side: thin, but still seen when the whole sheet is on a screen.
constexpr double kStrokeShare = 1e-3;

std::string group(std::string_view name, const std::string& style, const std::string& elements) {
  return elements.empty() ? "" : fmt::format("<g id=\"{}\" {}>\n{}</g>\n", name, style, elements);
}

}  // namespace

std::string scale_svg_of(const Picture& picture) {
  const DrawingUnit* unit = find_drawing_unit(picture.unit);
  if (unit == nullptr) throw InputError("a drawing to scale needs a unit");
  const double width = picture.container.width();
  const double height = picture.container.height();
  const auto outline = [&](std::string_view colour) {
    return fmt::format(R"(fill="none" stroke="{}" stroke-width="{:.3g}")", colour,
                       kStrokeShare * picture.container.long_side());
  };
  // SVG's y runs downwards. No transform turns it, because not every importer follows one.
  const auto circle_of = [&](const Circle& c) {
    if (!std::isfinite(c.x + c.y)) return std::string();
    return fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{}\"/>\n", c.x, height - c.y, c.r);
  };
  const auto rectangle = [&](Point low, Point high) {
    return fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"/>\n", low.x,
                       height - high.y, high.x - low.x, high.y - low.y);
  };
  std::string cuts;
  std::string names;
  for (std::size_t i = 0; i < picture.circles.size(); ++i) {
    const Circle& c = picture.circles[i];
    cuts += circle_of(c);
    if (picture.names.empty() || picture.names[i].empty() || !std::isfinite(c.x + c.y)) continue;
    const double size = name_height(c.r, picture.names[i]);
    names += fmt::format("<text x=\"{:.9g}\" y=\"{:.9g}\" font-size=\"{:.3g}\">{}</text>\n", c.x,
                         height - c.y + size / 3, size, xml_text(picture.names[i]));
  }
  std::string lanes;
  for (const Region& region : picture.regions) lanes += rectangle(region.low, region.high);
  std::string defects;
  for (const Defect& defect : picture.defects) {
    defects += circle_of(picture.circles[defect.first]);
    if (defect.second) defects += circle_of(picture.circles[*defect.second]);
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{:.15g}{}\" height=\"{:.15g}{}\" "
      "viewBox=\"0 0 {} {}\">\n{}{}{}{}{}</svg>\n",
      width * unit->svg_factor, unit->svg_name, height * unit->svg_factor, unit->svg_name, width,
      height, group(kSheetLayer.name, outline(kSheetLayer.colour), rectangle({}, {width, height})),
      group("LANES", outline("#999999"), lanes),
      group(kCutLayer.name, outline(kCutLayer.colour), cuts),
      group("DEFECTS", R"(fill="#000000" fill-opacity="0.25")", defects),
      group(kNamesLayer.name,
            fmt::format(R"(fill="{}" font-family="sans-serif" text-anchor="middle")",
                        kNamesLayer.colour),
            names));
}

}  // namespace packhunt
