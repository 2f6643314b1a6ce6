#include "proof/prover/column_search.hpp"

#include "proof/prover/estimate.hpp"

namespace packhunt {
namespace {

/// Classes 3 and 4 come before them in the design's list.
constexpr std::size_t kFirstVeryTiny = 2;

/// The columns of the classes that share a sparse block.
struct ColumnGroup {
  double width;
  ColumnDensities densities;
  bool are_very_tiny;
  double least_area;  ///< Of one circle.
};

/// What the blocks of a lane lack at one density.
class BlockDeficits {
 public:
  BlockDeficits(const std::vector<ColumnGroup>& groups, double density)
      : groups_(groups), density_(density) {}

  double worst() const {
    double worst = -HUGE_VAL;
    for (const ColumnGroup& right : groups_) {
      worst = std::max(worst, greatest(kMedium, [&](double r) {
                         return density_ * r - half_area(r) - closed_credit(right, r, 0, 0);
                       }));
      for (const ColumnGroup& left : groups_) worst = std::max(worst, worst_cut(right, left));
    }
    return worst;
  }

 private:
  static constexpr Range kMedium{0.25, 0.5};

  double credit(const ColumnGroup& columns, double depth) const {
    const auto [along, full] = columns.densities;
    return depth < columns.width ? 0 : std::clamp(full - along * (1 - depth), 0.0, density_);
  }

  /// The circle before the block has radius `before`, and its centre lies `offset` back.
  double closed_credit(const ColumnGroup& columns, double r, double before, double offset) const {
    if (columns.are_very_tiny) {
      const double shaded = offset < before ? before - offset + columns.width : 0;
      return credit(columns, 1 - 2 * r) * std::max(r - shaded - columns.width, 0.0);
    }
    double sum = 0;
    for (int k = 0; (k + 1) * columns.width <= r; ++k) {
      const double edge = offset + k * columns.width;
      const double depth = edge < before ? before - std::sqrt(before * before - edge * edge) : 1;
      const bool takes_a_circle = 1 - 2 * r >= columns.width &&
                                  edge + columns.width / 2 >= std::sqrt(2 * before * columns.width);
      sum += std::max(columns.width * credit(columns, std::min(depth, 1 - 2 * r)),
                      takes_a_circle ? columns.least_area : 0);
    }
    return sum;
  }

  double worst_cut(const ColumnGroup& right, const ColumnGroup& left) const {
    const auto deficit = [&](double a, double b, double offset) {
      return density_ * (offset + b) - half_area(a) - half_area(b) -
             credit(right, 1 - 2 * a) * offset - closed_credit(left, b, a, offset);
    };
    // A larger second circle only adds to the gap's area.
    const double b = kMedium.low;
    if (right.are_very_tiny) {
      return greatest(kMedium, {0, 1 - 1e-9},
                      [&](double a, double share) { return deficit(a, b, share * a); });
    }
    double worst = -HUGE_VAL;
    for (int k = 1; k * right.width < kMedium.high; ++k) {
      const double offset = k * right.width;
      worst = std::max(worst, greatest({std::max(kMedium.low, offset + 1e-9), kMedium.high},
                                       [&](double a) { return deficit(a, b, offset); }));
    }
    return worst;
  }

  const std::vector<ColumnGroup>& groups_;
  double density_;
};

/// The density that full columns of one class keep, over many turns.
double turning_density(double q, double width, double own) {
  return own - width * greatest({q, 0.5}, {q, 0.5}, [&](double a, double b) {
                 return own * (unit_step(a, b) + 2 * b) - half_area(a) - half_area(b);
               });
}

void set_closing_losses(const Design& design, ColumnConstants& constants) {
  const double d = constants.lane_density;
  double width = 2 * design.small_from;
  for (std::size_t i = 0; i < design.tiny_bounds.size(); ++i) {
    const double q = design.tiny_bounds[i];
    const auto [along, full] = constants.classes[i];
    double loss = (half_area(q) + half_area(0.5) - along * (0.5 - q)) * width * width;
    if (i == 0) {
      constants.closing_at_front = loss;
      // A column in a block has less credit than one at the front.
      loss -= d * width - std::max({d / 4 - half_area(0.25), 2 * half_area(q * width),
                                    (full - along / 4) * width});
    }
    constants.closing_elsewhere = std::max(constants.closing_elsewhere, loss);
    width *= 2 * q;
  }
}

}  // namespace

double overhead_of(const Design& design, double density) {
  const double end_loss = std::max(density / 4 - half_area(0.25), 0.0);
  double overhead = end_loss;
  double width = 2 * design.small_from;
  for (std::size_t i = 0; i < design.tiny_bounds.size(); ++i) {
    const double least = design.tiny_bounds[i] * width;
    const double charge = std::max(density * width, i < kFirstVeryTiny ? end_loss : 0);
    overhead += std::max(charge - 2 * half_area(least), 0.0);
    width = 2 * least;
  }
  return overhead + density * width / (1 - 2 * design.tiny_bounds.back());
}

ColumnConstants find_column_constants(const Design& design, double margin) {
  ColumnConstants found;
  std::vector<ColumnGroup> groups;
  double width = 2 * design.small_from;
  Range densities{0, dense_block_density(width)};
  for (const double q : design.tiny_bounds) {
    const double along = round_down(dense_block_density(q) - 1e-7);
    const double full = round_down(turning_density(q, width, along) - margin / 4);
    found.classes.push_back({along, full});
    densities.high = std::min(densities.high, full);
    if (groups.size() <= kFirstVeryTiny)
      groups.push_back(
          {width, {along, full}, groups.size() == kFirstVeryTiny, 2 * half_area(q * width)});
    ColumnDensities& worst = groups.back().densities;
    worst = {std::max(worst.along, along), std::min(worst.full, full)};
    width *= 2 * q;
  }
  while (densities.high - densities.low > margin / 8) {
    const double middle = (densities.low + densities.high) / 2;
    (BlockDeficits(groups, middle).worst() <= 0 ? densities.low : densities.high) = middle;
  }
  found.lane_density = round_down(std::max(densities.low - margin / 2, 0.0));
  found.overhead = overhead_of(design, found.lane_density);
  set_closing_losses(design, found);
  return found;
}

}  // namespace packhunt
