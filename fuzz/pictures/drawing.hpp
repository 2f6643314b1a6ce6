#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace packhunt {

// What the drawings for a cutter share, DXF and SVG.

struct Layer {
  std::string_view name;
  int dxf_colour;  ///< AutoCAD's index.
  std::string_view colour;
};

/// Cutters' software picks the job by colour, and red is usually the cut.
inline constexpr Layer kCutLayer{"CUT", 1, "#ff0000"};
inline constexpr Layer kSheetLayer{"SHEET", 3, "#00ff00"};
inline constexpr Layer kNamesLayer{"NAMES", 5, "#0000ff"};
inline constexpr std::array kLayers{kCutLayer, kSheetLayer, kNamesLayer};

struct DrawingUnit {
  std::string_view name;
  int dxf_code;  ///< For $INSUNITS.
  bool is_metric;
  /// SVG knows only some units. One of these is `svg_factor` of `svg_name`.
  std::string_view svg_name;
  double svg_factor;
};

/// Null for an empty or unknown name.
inline const DrawingUnit* find_drawing_unit(std::string_view name) {
  static constexpr std::array<DrawingUnit, 6> kUnits{{{"mm", 4, true, "mm", 1},
                                                      {"cm", 5, true, "cm", 1},
                                                      {"m", 6, true, "mm", 1000},
                                                      {"µm", 13, true, "mm", 0.001},
                                                      {"in", 1, false, "in", 1},
                                                      {"ft", 2, false, "in", 12}}};
  const auto* found = std::find_if(kUnits.begin(), kUnits.end(),
                                   [&](const DrawingUnit& unit) { return unit.name == name; });
  return found == kUnits.end() ? nullptr : found;
}

/// The height of letters at which a name fits inside its circle.
inline double name_height(double radius, std::string_view name) {
  return std::min(radius / 3, 1.6 * radius / static_cast<double>(name.size()));
}

}  // namespace packhunt
