#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fuzz/cases/explain.hpp"

namespace packhunt {

/// A packing and all that is to be shown with it.
struct Picture {
  Container container;
  std::vector<Circle> circles{};
  std::vector<std::string> names{};   ///< Empty, or one for each circle.
  std::vector<double> class_edges{};  ///< Without them, colours go by size.
  std::vector<Region> regions{};
  std::vector<Defect> defects{};
  std::optional<double> rejected{};  ///< A radius.
  std::vector<Refusal> refusals{};
  std::string unit{};  ///< As length_unit() names it. Empty if it is not known.

  static Picture of(const Container& container, const Explained& explained);
};

/// One `<svg>` element, which is also a whole file.
std::string svg_of(const Picture& picture);

/// For a cutter: the container at its true size in `unit`, with outlines alone and no legend. Its
/// groups are named like the DXF's layers.
std::string scale_svg_of(const Picture& picture);

/// The circles on layer CUT, the container on SHEET and the names on NAMES, as DXF R12.
std::string dxf_of(const Picture& picture);

}  // namespace packhunt
