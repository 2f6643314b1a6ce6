#include <fmt/core.h>

#include <array>

#include "engine/number_text.hpp"
#include "fuzz/pictures/drawing.hpp"
#include "fuzz/pictures/escape.hpp"
#include "fuzz/pictures/picture.hpp"

namespace packhunt {

namespace {

std::string header_of(const Picture& picture) {
  std::string out = fmt::format(
      "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n"
      "9\n$EXTMIN\n10\n0\n20\n0\n30\n0\n9\n$EXTMAX\n10\n{}\n20\n{}\n30\n0\n",
      picture.container.width(), picture.container.height());
  // R12 itself has no units. These two came with R14 and R2000, and readers take them from any
  // file.
  if (const DrawingUnit* unit = find_drawing_unit(picture.unit))
    out += fmt::format("9\n$INSUNITS\n70\n{}\n9\n$MEASUREMENT\n70\n{}\n", unit->dxf_code,
                       unit->is_metric ? 1 : 0);
  return out + "0\nENDSEC\n";
}

std::string tables() {
  std::string out = fmt::format(
      "0\nSECTION\n2\nTABLES\n"
      "0\nTABLE\n2\nLTYPE\n70\n1\n0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid "
      "line\n72\n65\n73\n0\n40\n0\n0\nENDTAB\n"
      "0\nTABLE\n2\nLAYER\n70\n{}\n",
      kLayers.size());
  for (const Layer& layer : kLayers)
    out += fmt::format("0\nLAYER\n2\n{}\n70\n0\n62\n{}\n6\nCONTINUOUS\n", layer.name,
                       layer.dxf_colour);
  return out + "0\nENDTAB\n0\nENDSEC\n";
}

}  // namespace

std::string dxf_of(const Picture& picture) {
  std::string out = header_of(picture) + tables() + "0\nSECTION\n2\nENTITIES\n";
  const double width = picture.container.width();
  const double height = picture.container.height();
  const std::array<Point, 5> corners{{{0, 0}, {width, 0}, {width, height}, {0, height}, {0, 0}}};
  for (std::size_t i = 1; i < corners.size(); ++i) {
    out += fmt::format("0\nLINE\n8\nSHEET\n10\n{}\n20\n{}\n11\n{}\n21\n{}\n", corners.at(i - 1).x,
                       corners.at(i - 1).y, corners.at(i).x, corners.at(i).y);
  }
  for (std::size_t i = 0; i < picture.circles.size(); ++i) {
    const Circle& c = picture.circles[i];
    out += fmt::format("0\nCIRCLE\n8\nCUT\n10\n{}\n20\n{}\n40\n{}\n", length_text(c.x),
                       length_text(c.y), length_text(c.r));
    if (picture.names.empty() || picture.names[i].empty()) continue;
    const double size = name_height(c.r, picture.names[i]);
    out += fmt::format(
        "0\nTEXT\n8\nNAMES\n10\n{0}\n20\n{1}\n40\n{2}\n1\n{3}\n72\n4\n11\n{0}\n21\n{1}\n", c.x, c.y,
        size, dxf_text(picture.names[i]));
  }
  return out + "0\nENDSEC\n0\nEOF\n";
}

}  // namespace packhunt
