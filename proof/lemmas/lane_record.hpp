#pragma once

#include <array>
#include <optional>
#include <vector>

#include "engine/circle.hpp"

namespace packhunt {

/// The parts of a DSLP lane, worked out from the circles that the engine placed in it and from
/// nothing else. In the lane's coordinates and widths.
struct LaneRecord {
  struct Column {
    std::size_t circle_class;
    double left;
    double width;
    bool downwards;
    double first_radius;
    double area;
    std::optional<double> closed_by{};  ///< The radius that began the class's next column.
    Circle last{};                      ///< x is its depth.
  };

  /// `column_width` is that of a tiny circle's class. True if a column or a gap begins.
  bool add(const Circle& circle, std::size_t circle_class, double column_width);

  double area() const { return main_area + small_area; }
  /// How far the column is free of medium circles, from the side where it starts.
  double clear_depth(const Column& column) const;

  double length = 0;
  double least_radius = 1;

  std::vector<Circle> mediums{};
  std::vector<Column> columns{};
  double columns_end = 0;  ///< E
  double main_area = 0;

  std::array<Circle, 2> last_small{};  ///< x runs from the far end. An empty lane has radius 0.
  double small_front = 0;              ///< p
  double first_choice_front = 0;       ///< p*, of the circle that made p.
  double small_area = 0;

  /// The engine's pad. A medium circle that comes within half of it shades a column.
  double pad = 0;
  /// How much further than a step of the model the last circle lies past the one before it in its
  /// row.
  double excess = 0;

 private:
  void add_small(const Circle& circle);
  bool add_tiny(const Circle& circle, std::size_t circle_class, double column_width);
};

}  // namespace packhunt
