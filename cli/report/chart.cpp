#include "cli/report/chart.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "fuzz/pictures/escape.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr double kPlotLeft = 70;
constexpr double kPlotRight = 540;
constexpr double kPlotTop = 56;
constexpr double kPlotBottom = 270;
constexpr std::array kSeriesColours{"#d1242f", "#4c78a8", "#f2a33c", "#59a14f"};

/// In pixels, and a little more than most fonts need.
constexpr double kLetterWidth = 7.5;
constexpr std::size_t kLettersAroundAKey = 4;
constexpr std::size_t kLongestTitle = 62;
/// As a share of the values. Closer ticks would have the same label.
constexpr double kFinestTick = 1e-4;

/// Dots show between the dashes of a line that they lie on.
const char* dashes_of(Series::Style style) {
  if (style == Series::Style::Dashes) return " stroke-dasharray=\"8 4\"";
  return style == Series::Style::Dotted ? " stroke-dasharray=\"2 4\"" : "";
}

struct Axis {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  double step = 1;

  void cover(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }

  /// Widens the range to round ticks.
  void round(double least_step) {
    if (!std::isfinite(low)) low = 0;
    if (!(high > low)) high = low + (low == 0 ? 1 : std::abs(low) / 10);
    const double rough = std::max((high - low) / 6, least_step);
    step = std::pow(10.0, std::floor(std::log10(rough)));
    step *= rough > 5 * step ? 10 : rough > 2 * step ? 5 : rough > step ? 2 : 1;
    low = std::floor(low / step) * step;
    high = std::ceil(high / step) * step;
  }

  int ticks() const { return static_cast<int>(std::lround((high - low) / step)); }
  double at(double value, double from, double to) const {
    return from + (to - from) * (value - low) / (high - low);
  }
};

std::string draw_axes(const Chart& chart, const Axis& x, const Axis& y) {
  std::string out;
  for (int i = 0; i <= y.ticks(); ++i) {
    const double value = y.low + i * y.step;
    out += fmt::format(
        "<path d=\"M{0} {1:.1f}H{2}\" stroke=\"#d8dee4\"/><text x=\"{3}\" y=\"{4:.1f}\" "
        "text-anchor=\"end\">{5:.6g}</text>\n",
        kPlotLeft, y.at(value, kPlotBottom, kPlotTop), kPlotRight, kPlotLeft - 8,
        y.at(value, kPlotBottom, kPlotTop) + 4, value);
  }
  for (int i = 0; i <= x.ticks(); ++i) {
    const double value = x.low + i * x.step;
    out += fmt::format("<text x=\"{:.1f}\" y=\"{}\" text-anchor=\"middle\">{:g}</text>\n",
                       x.at(value, kPlotLeft, kPlotRight), kPlotBottom + 22,
                       chart.log_x ? std::pow(10.0, value) : value);
  }
  return out +
         fmt::format(
             "<text x=\"305\" y=\"310\" text-anchor=\"middle\">{}</text>"
             "<text transform=\"translate(14 160) rotate(-90)\" text-anchor=\"middle\">{}</text>"
             "<text x=\"{}\" y=\"16\" font-weight=\"bold\">{}</text>\n",
             xml_text(chart.x_label), xml_text(chart.y_label), kPlotLeft,
             xml_text(printable(chart.title, kLongestTitle)));
}

}  // namespace

std::string svg_of(const Chart& chart) {
  const auto along = [&](const Point& p) {
    return chart.log_x ? std::log10(std::max(p.x, 1e-3)) : p.x;
  };
  Axis x;
  Axis y;
  for (const Series& series : chart.series) {
    for (const Point& point : series.points) {
      x.cover(along(point));
      y.cover(point.y);
    }
  }
  x.round(chart.log_x ? 1 : 0);
  y.round(std::isfinite(y.high) ? kFinestTick * y.high : 0);
  std::string out =
      "<svg class=\"chart\" viewBox=\"0 0 560 320\" font-size=\"12\" role=\"img\">\n" +
      draw_axes(chart, x, y);
  double legend_x = kPlotLeft;
  for (std::size_t i = 0; i < chart.series.size(); ++i) {
    const Series& series = chart.series[i];
    const char* colour = kSeriesColours.at(i % kSeriesColours.size());
    std::string path;
    for (const Point& point : series.points) {
      const double px = x.at(along(point), kPlotLeft, kPlotRight);
      const double py = y.at(point.y, kPlotBottom, kPlotTop);
      if (series.style == Series::Style::Dots) {
        out += fmt::format(
            "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{}\" fill=\"{}\"><title>{:g}: "
            "{:g}</title></circle>\n",
            px, py, i < 2 ? 5 : 3, colour, point.x, point.y);
      } else if (path.empty() || series.style != Series::Style::Steps) {
        path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', px, py);
      } else {
        path += fmt::format("H{:.1f}V{:.1f}", px, py);
      }
    }
    if (!path.empty()) {
      out += fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"2\"{}/>\n",
                         path, colour, dashes_of(series.style));
    }
    if (series.points.empty()) continue;
    out += fmt::format("<text x=\"{:.0f}\" y=\"35\" fill=\"{}\">● {}</text>\n", legend_x, colour,
                       xml_text(series.name));
    legend_x += kLetterWidth * static_cast<double>(series.name.size() + kLettersAroundAKey);
  }
  return out + "</svg>\n";
}

}  // namespace packhunt
