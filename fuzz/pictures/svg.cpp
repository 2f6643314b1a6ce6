#include <fmt/core.h>

#include <array>
#include <cmath>
#include <map>

#include "fuzz/pictures/escape.hpp"
#include "fuzz/pictures/picture.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr double kDrawn = 720;  // The long side, in pixels.
constexpr double kBorder = 30;
constexpr double kLineHeight = 20;
/// A little more than most fonts need at the size of the legend.
constexpr double kLetterWidth = 7.6;
constexpr double kKeyWidth = 34;  // A swatch, and the gap after its label.
constexpr const char* kRed = "#d1242f";
constexpr std::array kPalette{"#4c78a8", "#f2a33c", "#59a14f", "#9d6ab8",
                              "#3bb3c3", "#e377a8", "#9c755f", "#55606b"};

class SvgWriter {
 public:
  explicit SvgWriter(const Picture& picture)
      : picture_(picture),
        scale_(kDrawn / picture.container.long_side()),
        width_(picture.container.width() * scale_),
        height_(picture.container.height() * scale_) {}

  std::string run() {
    out_ += fmt::format(
        "<rect class=\"container\" width=\"{:.7g}\" height=\"{:.7g}\" fill=\"#fff\" "
        "stroke=\"#24292f\"/>\n",
        width_, height_);
    draw_regions(false);
    draw_circles();
    draw_regions(true);
    out_ += "<g class=\"finding\">\n";
    if (picture_.rejected) draw_rejected(*picture_.rejected);
    for (const Defect& defect : picture_.defects) draw_defect(defect);
    out_ += "</g>\n";
    const double right = std::max(right_, kDrawn);
    const double bottom = draw_legend(std::max(height_ + below_, bottom_) + kBorder, right);
    const double full_width = right - left_ + 2 * kBorder;
    const double full_height = bottom - top_ + kBorder;
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{0:.6g} {1:.6g} {2:.6g} {3:.6g}\" "
        "width=\"{2:.6g}\" "
        "height=\"{3:.6g}\" font-family=\"sans-serif\" font-size=\"13\" role=\"img\">\n"
        "<style>circle,rect{{vector-effect:non-scaling-stroke}}</style>\n"
        "<rect x=\"{0:.6g}\" y=\"{1:.6g}\" width=\"{2:.6g}\" height=\"{3:.6g}\" "
        "fill=\"#f6f8fa\"/>\n{4}</svg>\n",
        left_ - kBorder, top_ - kBorder, full_width, full_height, out_);
  }

 private:
  /// In pixels. What lies far outside is drawn at the picture's edge, and a bad radius as none.
  Circle drawn(const Circle& c) const {
    const auto near = [](double v) {
      return std::isnan(v) ? 0 : std::clamp(v, -kDrawn, 2 * kDrawn);
    };
    return {near(c.x * scale_), near(height_ - c.y * scale_),
            c.r > 0 ? std::min(c.r * scale_, kDrawn) : 0};
  }

  void draw(const Circle& c, const std::string& attributes, const std::string& title) {
    out_ += fmt::format(
        "<circle cx=\"{:.9g}\" cy=\"{:.9g}\" r=\"{:.7g}\" {}><title>{}</title></circle>\n", c.x,
        c.y, c.r, attributes, xml_text(title));
    left_ = std::min(left_, c.x - c.r);
    right_ = std::max(right_, c.x + c.r);
    top_ = std::min(top_, c.y - c.r);
    bottom_ = std::max(bottom_, c.y + c.r);
  }

  std::size_t colour_of(double radius) {
    const std::vector<double>& edges = picture_.class_edges;
    const double unit = picture_.container.short_side() / 4;
    const auto index =
        edges.empty() ? static_cast<std::size_t>(
                            std::clamp(std::floor(std::log2(unit / radius)) + 1, 0.0, 99.0))
                      : static_cast<std::size_t>(std::count_if(
                            edges.begin(), edges.end(), [&](double e) { return e >= radius; }));
    const std::size_t colour = std::min(index, kPalette.size() - 1);
    if (legend_.contains(colour)) return colour;
    const bool last = colour == kPalette.size() - 1;
    if (edges.empty()) {
      legend_[colour] = fmt::format("r {} {:.3g}", last ? "≤" : ">",
                                    std::ldexp(unit, (last ? 1 : 0) - static_cast<int>(colour)));
    } else if (edges.size() == 1) {
      legend_[colour] = fmt::format("r {} {:.3g}", colour == 0 ? ">" : "≤", edges[0]);
    } else {
      legend_[colour] = colour < 3 ? std::array{"large", "medium", "small"}.at(colour)
                                   : fmt::format("class {}{}", colour, last ? "+" : "");
    }
    return colour;
  }

  std::string name_of(std::size_t index) const {
    return picture_.names.empty() || picture_.names[index].empty() ? std::to_string(index)
                                                                   : picture_.names[index];
  }

  void draw_circles() {
    out_ += "<g class=\"circles\" stroke-width=\"0.6\" fill-opacity=\"0.8\">\n";
    for (std::size_t i = 0; i < picture_.circles.size(); ++i) {
      const Circle& c = picture_.circles[i];
      draw(drawn(c),
           fmt::format("fill=\"{0}\" stroke=\"{0}\"", kPalette.at(colour_of(c.r > 0 ? c.r : 0))),
           fmt::format("{}: r = {:.7g} at ({:.6g}, {:.6g})", name_of(i), c.r, c.x, c.y));
    }
    out_ += "</g>\n";
    for (std::size_t i = 0; i < picture_.names.size(); ++i) {
      const Circle c = drawn(picture_.circles[i]);
      const double size =
          std::min(13.0, 2.8 * c.r / static_cast<double>(picture_.names[i].size() + 1));
      if (size < 5) continue;
      out_ += fmt::format(
          "<text x=\"{:.6g}\" y=\"{:.6g}\" font-size=\"{:.3g}\" text-anchor=\"middle\">{}</text>\n",
          c.x, c.y + size / 3, size, xml_text(picture_.names[i]));
    }
  }

  /// Blocks are shaded under the circles, and lanes outlined over them.
  void draw_regions(bool lanes) {
    out_ += "<g class=\"regions\" fill=\"none\">\n";
    for (const Region& region : picture_.regions) {
      const bool block =
          region.kind == Region::Kind::DenseBlock || region.kind == Region::Kind::SparseBlock;
      if (block == lanes) continue;
      const Circle corner = drawn({region.low.x, region.high.y, 0});
      const double height = (region.high.y - region.low.y) * scale_;
      std::string style = "stroke=\"#57606a\" stroke-width=\"0.4\"";
      if (block)
        style = region.kind == Region::Kind::DenseBlock ? "fill=\"#d8dee4\" stroke=\"#fff\""
                                                        : "fill=\"#fff3c4\" stroke=\"#fff\"";
      if (region.kind == Region::Kind::Lane)
        style = region.name == "L0" ? "stroke=\"#4c78a8\" stroke-dasharray=\"8 4\""
                                    : "stroke=\"#24292f\"";
      if (block)
        blocks_[region.name] = region.kind == Region::Kind::DenseBlock ? "#d8dee4" : "#fff3c4";
      const double width = (region.high.x - region.low.x) * scale_;
      out_ += fmt::format(
          "<rect x=\"{:.9g}\" y=\"{:.9g}\" width=\"{:.7g}\" height=\"{:.7g}\" "
          "{}><title>{}</title></rect>\n",
          corner.x, corner.y, width, height, style, xml_text(region.name));
      if (region.kind == Region::Kind::Lane) label_lane(region);
    }
    out_ += "</g>\n";
  }

  /// Beside the container where the lane touches its edge, so that it covers no circle. L0 lies
  /// over other lanes, and has the corner to itself. A column that ends above the bottom has its
  /// name in its middle.
  void label_lane(const Region& lane) {
    constexpr double kClear = 5;  // Pixels from the edge.
    constexpr double kCapHeight = 10;
    const Circle low = drawn({lane.low.x, lane.low.y, 0});
    const Circle high = drawn({lane.high.x, lane.high.y, 0});
    const bool is_large = lane.name == "L0";
    Point at{(low.x + high.x) / 2, (low.y + high.y + kCapHeight) / 2};
    const char* anchor = "middle";
    if (is_large || (low.x < 1 && high.x - low.x > low.y - high.y)) {
      at = {-kClear, is_large ? low.y : at.y};
      anchor = "end";
    } else if (high.x - low.x > low.y - high.y) {
      at.x = high.x + kClear;
      anchor = "start";
    } else if (low.y > height_ - 1) {
      at.y = low.y + kClear + kCapHeight;
      below_ = kLineHeight;
    }
    // The white outline is for a lane that ends inside the container.
    out_ += fmt::format(
        "<text x=\"{:.6g}\" y=\"{:.6g}\" text-anchor=\"{}\" fill=\"{}\" font-weight=\"bold\" "
        "stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\">{}</text>\n",
        at.x, at.y, anchor, is_large ? kPalette[0] : "#24292f", xml_text(lane.name));
  }

  /// A ring of fixed size, so that it shows however small its cause is.
  void mark(const Circle& at, const std::string& title) {
    draw({at.x, at.y, 11}, fmt::format("fill=\"none\" stroke=\"{}\" stroke-width=\"2.5\"", kRed),
         title);
  }

  void draw_rejected(double radius) {
    const std::string title = fmt::format("rejected: r = {:.7g}", radius);
    const std::string style = fmt::format(
        "class=\"rejected\" fill=\"{0}\" fill-opacity=\"0.1\" stroke=\"{0}\" stroke-width=\"1.5\" "
        "stroke-dasharray=\"5 3\"",
        kRed);
    std::vector<std::pair<Circle, std::string>> tries;
    for (const Refusal& refusal : picture_.refusals) {
      if (refusal.attempt)
        tries.emplace_back(drawn(*refusal.attempt),
                           title + "; " + refusal.lane + ": " + refusal.reason);
    }
    notes_.push_back(title + (tries.empty() ? ", dashed beside the container"
                                            : ", dashed wherever a lane tried it"));
    const double r = drawn({0, 0, radius}).r;
    if (tries.empty()) tries.emplace_back(Circle{width_ + kBorder + r, height_ - r, r}, title);
    for (const auto& [circle, text] : tries) {
      draw(circle, style, text);
      if (circle.r < 5) mark(circle, text);
    }
  }

  void draw_defect(const Defect& defect) {
    const std::string title = describe(defect, [&](std::size_t i) { return name_of(i); });
    if (notes_.size() < Verification::kNamed) notes_.push_back(title);
    const Circle a = drawn(picture_.circles[defect.first]);
    const std::string outline =
        fmt::format("class=\"defect\" fill=\"none\" stroke=\"{}\" stroke-width=\"1.5\"", kRed);
    draw(a, outline, title);
    if (defect.second) {
      const Circle b = drawn(picture_.circles[*defect.second]);
      draw(b, outline, title);
      const double share = a.r > 0 ? a.r / (a.r + b.r) : 0;
      return mark({a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share, 0}, title);
    }
    const double nearest = std::min({a.x, width_ - a.x, a.y, height_ - a.y});
    if (nearest == a.x || nearest == width_ - a.x)
      return mark({nearest == a.x ? 0 : width_, a.y, 0}, title);
    mark({a.x, nearest == a.y ? 0 : height_, 0}, title);
  }

  /// Gives the y below it.
  double draw_legend(double y, double right) {
    std::vector<std::pair<std::string, std::string>> keys;
    for (const auto& [colour, label] : legend_) keys.emplace_back(label, kPalette.at(colour));
    keys.insert(keys.end(), blocks_.begin(), blocks_.end());
    double x = 0;
    for (const auto& [label, colour] : keys) {
      const double room = kKeyWidth + kLetterWidth * static_cast<double>(label.size());
      if (x + room > right) y += kLineHeight;
      if (x + room > right) x = 0;
      out_ += fmt::format(
          "<rect x=\"{:.6g}\" y=\"{:.6g}\" width=\"12\" height=\"12\" fill=\"{}\"/><text "
          "x=\"{:.6g}\" y=\"{:.6g}\">{}</text>\n",
          x, y - 11, colour, x + 16, y, xml_text(label));
      x += room;
    }
    for (const std::string& text : notes_) {
      y += kLineHeight;
      const auto room = static_cast<std::size_t>(right / kLetterWidth);
      out_ += fmt::format("<text y=\"{:.6g}\" fill=\"{}\">{}</text>\n", y, kRed,
                          xml_text(printable(text, room)));
    }
    return y + kLineHeight / 2;
  }

  const Picture& picture_;
  double scale_;
  double width_;
  double height_;
  double left_ = 0;
  double right_ = 0;
  double top_ = 0;
  double bottom_ = 0;
  double below_ = 0;  ///< Room for labels under the container.
  std::string out_;
  std::map<std::size_t, std::string> legend_;
  std::map<std::string, std::string> blocks_;
  std::vector<std::string> notes_;
};

}  // namespace

Picture Picture::of(const Container& container, const Explained& explained) {
  const Trial& trial = explained.trial;
  Picture picture{container,         trial.circles, {}, explained.class_edges,
                  explained.regions, trial.defects};
  if (trial.outcome.failing_area) picture.rejected = trial.sequence.back().radius;
  picture.refusals = explained.refusals;
  return picture;
}

std::string svg_of(const Picture& picture) { return SvgWriter(picture).run(); }

}  // namespace packhunt
