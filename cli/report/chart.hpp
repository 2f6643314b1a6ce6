#pragma once

#include <string>
#include <vector>

#include "engine/circle.hpp"

namespace packhunt {

struct Series {
  enum class Style { Steps, Dashes, Dots, Dotted };

  std::string name;
  Style style = Style::Steps;
  std::vector<Point> points{};
};

struct Chart {
  std::string title;
  std::string x_label;
  std::string y_label;
  bool log_x = false;
  std::vector<Series> series{};
};

/// One `<svg>` element.
std::string svg_of(const Chart& chart);

}  // namespace packhunt
