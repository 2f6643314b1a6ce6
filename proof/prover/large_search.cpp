#include "proof/prover/large_search.hpp"

#include <array>
#include <functional>

#include "proof/prover/chains.hpp"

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
  /// What the lanes account for when large circles in these places enter one.
  using Credit = std::function<LaneCase(std::span<const LargePlace>)>;

  /// `clear` is what they do in any case.
  LargeSearch(const Design& design, std::size_t lane, double tolerance, LaneCase clear,
              Credit credit)
      : lane_(design.lanes[lane]),
        width_(1 - design.width),
        tolerance_(tolerance),
        clear_(std::move(clear)),
        credit_(std::move(credit)) {}

  Entry run() {
    const Range large{(1 - width_) / 2, width_ / 2};
    best_ = {std::min(circle_area(large.high), (kMostLarge + 1) * circle_area(large.low)), clear_};
    while (radii_.size() < kMostLarge) {
      radii_.push_back(large);
      branch();
    }
    return best_;
  }

 private:
  using Centres = std::array<Point, kMostLarge>;

  Centres centres_at(double Range::*end) const {
    Centres centres{};
    for (std::size_t i = 0; i < radii_.size(); ++i) {
      const double r = radii_[i].*end;
      double x = r;
      for (std::size_t j = 0; j < i; ++j) {
        const double other = radii_[j].*end;
        const double across = opposite_reach_squared(width_, r, other, 0);
        if ((i + j) % 2 == 0) {
          x = std::max(x, centres[j].x + same_side_reach(r, other, 0));
        } else if (across > 0) {
          x = std::max(x, centres[j].x + std::sqrt(across));
        }
      }
      centres[i] = {x, i % 2 == 0 ? r : width_ - r};
    }
    return centres;
  }

  bool enters(Point centre, double r) const {
    return centre.x + r > 1 || (centre.x + r > lane_.low.x && centre.y + r > lane_.low.y + kPads &&
                                centre.y - r < lane_.high.y - kPads);
  }

  LaneCase lanes_between(const Centres& low, const Centres& high) const {
    if (!credit_) return clear_;
    std::vector<LargePlace> places;
    for (std::size_t i = 0; i < radii_.size(); ++i)
      places.push_back({low[i], high[i], radii_[i].high});
    LaneCase lanes = credit_(places);
    if (lanes.area > clear_.area) return lanes;
    // Finer grades on either chain may raise the result.
    lanes.chain.insert(lanes.chain.end(), clear_.chain.begin(), clear_.chain.end());
    return {clear_.area, lanes.chain};
  }

  void branch() {
    Range area{0, 0};
    Range* widest = radii_.data();
    for (Range& r : radii_) {
      area = {area.low + circle_area(r.low), area.high + circle_area(r.high)};
      if (r.high - r.low > widest->high - widest->low) widest = &r;
    }
    if (area.low + clear_.area >= best_.area() - tolerance_) return;
    const Centres high = centres_at(&Range::high);
    if (!enters(high[radii_.size() - 1], radii_.back().high)) return;
    const Entry least{area.low, credit_ ? lanes_between(centres_at(&Range::low), high) : clear_};
    if (least.area() >= best_.area() - tolerance_) return;
    const Entry found = ++boxes_ < kMostBoxes ? Entry{area.high, lanes_between(high, high)} : least;
    if (found.area() < best_.area()) best_ = found;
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
  LaneCase clear_;
  Credit credit_;
  std::vector<Range> radii_;
  Entry best_;
  long boxes_ = 0;
};

}  // namespace

double least_large_area(const Design& design, std::size_t lane, double tolerance) {
  return LargeSearch(design, lane, tolerance, {}, {}).run().large_area;
}

Entry worst_entry(const Design& design, const std::vector<GradeConstants>& grades, std::size_t lane,
                  double tolerance) {
  const Chains chains(design, grades);
  const auto credit = [&](std::span<const LargePlace> large) {
    return chains.entered(lane, large);
  };
  return LargeSearch(design, lane, tolerance, chains.cases()[lane], credit).run();
}

}  // namespace packhunt
