#include <fmt/core.h>

#include <array>

#include "cli/output/escape.hpp"
#include "cli/output/picture.hpp"
#include "engine/number_text.hpp"

namespace packhunt {

std::string dxf_of(const Picture& picture) {
  std::string out =
      "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n";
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
    const double size = std::min(c.r / 3, 1.6 * c.r / static_cast<double>(picture.names[i].size()));
    out += fmt::format(
        "0\nTEXT\n8\nNAMES\n10\n{0}\n20\n{1}\n40\n{2}\n1\n{3}\n72\n4\n11\n{0}\n21\n{1}\n", c.x, c.y,
        size, dxf_text(picture.names[i]));
  }
  return out + "0\nENDSEC\n0\nEOF\n";
}

}  // namespace packhunt
