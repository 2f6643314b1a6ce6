#include "fuzz/exact/verifier.hpp"

#include <fmt/core.h>

#include <cmath>

#include "fuzz/exact/ball_tree.hpp"

namespace packhunt {
namespace {

/// Twice the relative error of one rounding to a neighbouring double.
constexpr double kTwoUlps = 0x1p-51;

/// The exact tier: it judges the walls, and the pairs that the tree's filter could not clear.
class Inspector {
 public:
  Inspector(const ExactPacking& packing, const VerifyOptions& options, bool doubles_are_exact)
      : packing_(packing),
        tolerance_(options.tolerance),
        rounded_tolerance_(tolerance_.get_d()),
        width_(packing.width.get_d()),
        height_(packing.height.get_d()),
        doubles_are_exact_(doubles_are_exact),
        measuring_(options.measure_gap),
        exact_tests_left_(12 * packing.rounded.size() + 2 * Verification::kMaxOverlaps) {}

  Verification run() {
    std::vector<Ball> balls;
    balls.reserve(packing_.rounded.size());
    for (std::size_t i = 0; i < packing_.rounded.size(); ++i) {
      const Circle& c = packing_.rounded[i];
      if (!std::isfinite(c.x) || !std::isfinite(c.y) || !std::isfinite(c.r) || c.r < 0) {
        ++result_.outside;
        list({i, std::nullopt, std::nan("")});
        continue;
      }
      if (!is_surely_inside(c)) check_walls(i);
      balls.push_back(ball(i));
    }
    BallTree(balls, *this).visit_close_pairs();
    return std::move(result_);
  }

  double margin() const { return margin_; }
  bool done() const { return !result_.complete; }

  void pair(const Ball& first, const Ball& second) {
    if (done()) return;
    if (first.solid || second.solid) {
      judge_pair(first, second);
    } else if (measuring_) {
      // The tolerance covers both circles whole, so only the gap is left to note.
      const double radii = packing_.rounded[first.index].r + packing_.rounded[second.index].r;
      note_gap(std::hypot(first.x - second.x, first.y - second.y) - radii);
    }
    // Only a heap of circles in one place uses up the tests.
    if (exact_tests_left_ > 0 && --exact_tests_left_ == 0) {
      measuring_ = false;
      margin_ = 0;
    }
    result_.complete =
        result_.overlaps < Verification::kMaxOverlaps && (result_.valid() || exact_tests_left_ > 0);
  }

 private:
  void judge_pair(const Ball& first, const Ball& second) {
    const ExactCircle a = packing_.exact(first.index);
    const ExactCircle b = packing_.exact(second.index);
    const Rational distance_squared = (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
    const Rational sum = a.r + b.r;
    const Rational least = sum - tolerance_;
    const bool overlap = least > 0 && distance_squared < least * least;
    if (overlap || measuring_) {
      // d − s = (d² − s²) / (d + s), whose numerator is exact, however small the gap.
      const mpf_class divisor = sqrt(mpf_class(distance_squared, 128)) + mpf_class(sum, 128);
      const mpf_class excess(Rational(distance_squared - sum * sum), 128);
      const double gap = divisor == 0 ? 0 : nearest_double(Rational(excess / divisor));
      note_gap(gap);
      if (overlap) {
        ++result_.overlaps;
        list({std::min(first.index, second.index), std::max(first.index, second.index), gap});
      }
    }
  }

  /// Bounds how far rounding the input, or a sum of its numbers, can move any point of the circle.
  static double slack(const Circle& c) {
    return (std::abs(c.x) + std::abs(c.y) + c.r) * kTwoUlps + 1e-300;
  }

  Ball ball(std::size_t index) const {
    const Circle& c = packing_.rounded[index];
    Ball ball{c.x, c.y, c.r, static_cast<std::uint32_t>(index), true};
    if (!doubles_are_exact_ || rounded_tolerance_ > 0) {
      const double half = rounded_tolerance_ / 2;
      ball.reach = (c.r - half) + (slack(c) + half * kTwoUlps);
      const bool in_doubt = std::abs(c.r - half) <= 2 * kTwoUlps * c.r;
      ball.solid = in_doubt ? 2 * packing_.exact(index).r > tolerance_ : c.r > half;
    }
    return ball;
  }

  bool is_surely_inside(const Circle& c) const {
    const double needed = measuring_ ? result_.worst_gap.value_or(HUGE_VAL) : 0;
    const double reach = c.r + std::max(needed, 0.0) + 2 * slack(c);
    const bool clear_of_near_walls =
        doubles_are_exact_ && !measuring_ ? std::min(c.x, c.y) >= c.r : std::min(c.x, c.y) >= reach;
    return clear_of_near_walls && c.x + reach < width_ && c.y + reach < height_;
  }

  void check_walls(std::size_t index) {
    const ExactCircle c = packing_.exact(index);
    const Rational gap =
        std::min({c.x, c.y, Rational(packing_.width - c.x), Rational(packing_.height - c.y)}) - c.r;
    const bool outside = gap < -tolerance_;
    if (outside || measuring_) note_gap(nearest_double(gap));
    if (!outside) return;
    ++result_.outside;
    list({index, std::nullopt, nearest_double(gap)});
  }

  void note_gap(double gap) {
    result_.worst_gap = std::min(gap, result_.worst_gap.value_or(gap));
    if (measuring_) margin_ = std::max(*result_.worst_gap + rounded_tolerance_, 0.0);
  }

  void list(const Defect& defect) {
    const auto depth = [](const Defect& d) { return std::isnan(d.gap) ? HUGE_VAL : -d.gap; };
    std::vector<Defect>& worst = result_.worst;
    worst.insert(
        std::partition_point(worst.begin(), worst.end(),
                             [&](const Defect& other) { return depth(other) >= depth(defect); }),
        defect);
    if (worst.size() > Verification::kListed) worst.pop_back();
  }

  const ExactPacking& packing_;
  const Rational& tolerance_;
  double rounded_tolerance_;  // These three round towards zero, which is the safe side.
  double width_;
  double height_;
  bool doubles_are_exact_;
  bool measuring_;
  std::size_t exact_tests_left_;
  double margin_ = 0;
  Verification result_;
};

}  // namespace

Verification verify(std::span<const Circle> circles, const Container& container,
                    const VerifyOptions& options) {
  const ExactPacking packing{container.width(), container.height(), circles,
                             [circles](std::size_t i) { return to_exact(circles[i]); }};
  return Inspector(packing, options, true).run();
}

Verification verify(const ExactPacking& packing, const VerifyOptions& options) {
  return Inspector(packing, options, false).run();
}

std::string describe(const Defect& defect, const std::function<std::string(std::size_t)>& name) {
  if (std::isnan(defect.gap))
    return fmt::format("circle {} has no finite centre", name(defect.first));
  if (!defect.second) {
    return fmt::format("circle {} sticks out by {:.3g}", name(defect.first), -defect.gap);
  }
  return fmt::format("circles {} and {} overlap by {:.3g}", name(defect.first),
                     name(*defect.second), -defect.gap);
}

}  // namespace packhunt
