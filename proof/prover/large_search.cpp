#include "proof/prover/large_search.hpp"

#include <array>

#include "proof/prover/estimate.hpp"

namespace packhunt {
namespace {

/// The checker takes no more.
constexpr std::size_t kMostLarge = 12;
/// Where narrow lanes allow many circles, the checker would give up long before this.
constexpr long kMostBoxes = 20000000;
/// The design's lanes stand some pads off their places.
constexpr double kPads = 1e-9;

/// Branch and bound on the radii. Growing one never draws the last circle back.
class LargeSearch {
 public:
  LargeSearch(const Design& design, std::size_t lane, double tolerance)
      : lane_(design.lanes[lane]), width_(1 - design.width), tolerance_(tolerance) {}

  double run() {
    const Range large{(1 - width_) / 2, width_ / 2};
    best_ = circle_area(large.high);
    while (radii_.size() < kMostLarge) {
      radii_.push_back(large);
      branch();
    }
    return std::min(best_, (kMostLarge + 1) * circle_area(large.low));
  }

 private:
  bool greatest_radii_enter() const {
    std::array<double, kMostLarge> x{};
    for (std::size_t i = 0; i < radii_.size(); ++i) {
      const double r = x[i] = radii_[i].high;
      for (std::size_t j = 0; j < i; ++j) {
        const double other = radii_[j].high;
        const double across = opposite_reach_squared(width_, r, other, 0);
        if ((i + j) % 2 == 0) {
          x[i] = std::max(x[i], x[j] + same_side_reach(r, other, 0));
        } else if (across > 0) {
          x[i] = std::max(x[i], x[j] + std::sqrt(across));
        }
      }
    }
    const double r = radii_.back().high;
    const double front = x[radii_.size() - 1] + r;
    const double y = radii_.size() % 2 == 1 ? r : width_ - r;
    return front > 1 ||
           (front > lane_.low.x && y + r > lane_.low.y + kPads && y - r < lane_.high.y - kPads);
  }

  void branch() {
    Range area{0, 0};
    Range* widest = radii_.data();
    for (Range& r : radii_) {
      area = {area.low + circle_area(r.low), area.high + circle_area(r.high)};
      if (r.high - r.low > widest->high - widest->low) widest = &r;
    }
    if (area.low >= best_ - tolerance_ || !greatest_radii_enter()) return;
    best_ = std::min(best_, ++boxes_ < kMostBoxes ? area.high : area.low);
    const Range whole = *widest;
    const double middle = (whole.low + whole.high) / 2;
    for (const Range half : {Range{whole.low, middle}, Range{middle, whole.high}}) {
      *widest = half;
      branch();
    }
    *widest = whole;
  }

  Design::Lane lane_;
  double width_;
  double tolerance_;
  std::vector<Range> radii_;
  double best_ = 0;
  long boxes_ = 0;
};

}  // namespace

double least_large_area(const Design& design, std::size_t lane, double tolerance) {
  return LargeSearch(design, lane, tolerance).run();
}

}  // namespace packhunt
