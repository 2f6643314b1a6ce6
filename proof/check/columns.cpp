#include "proof/check/argument.hpp"

namespace packhunt::check {
namespace {

/// The classes that share a sparse block: 3, or 4, or the very tiny ones from 5 on.
struct Group {
  std::string name;
  Rational width;  ///< Of its widest column.
  Column column;   ///< The greatest density of its classes, and their least full density.
  Rational lane_density;
  bool is_very_tiny;
  Rational least_credit;  ///< m, of a column of class 3 or 4 that is not empty.
  Tolerance tolerance;

  /// γ: the least credit for each unit of width of a column that is clear to this depth.
  Rational credit(const Interval& depth) const {
    const Rational sure = depth.low - 3 * tolerance.share;
    if (sure < width) return 0;
    return std::clamp<Rational>(column.full_density - column.density * (1 - sure), 0, lane_density);
  }
};

Group group_of(std::size_t index, const Model& model, const Rational& width, const Column& column,
               const Rational& density) {
  const Rational least_area = 2 * half_disc(model.tiny_bounds[index] * width).low;
  return {"class " + std::to_string(index + 3),
          width,
          column,
          density,
          index >= 2,
          std::min<Rational>(least_area, density * width),
          model.tolerance};
}

/// The least credit in a closed block of a circle of this radius. The block starts `offset` past
/// the centre of the circle before, whose radius is `before`, or 0 if that does not shade it.
Rational block_credit(const Group& group, const Interval& radius, const Interval& before = 0,
                      const Interval& offset = 0) {
  const Rational& delta = group.tolerance.length;
  const Interval reach = before.high > 0 ? before + delta : before;
  const Rational clear = group.credit(1 - 2 * radius);
  if (group.is_very_tiny) {
    const Interval shaded = at_least(offset, reach) ? 0 : before - offset + group.width;
    return clear *
           std::max<Rational>((radius - shaded - group.width).low - 5 * group.tolerance.share, 0);
  }
  const bool has_depth = at_least(1 - 2 * radius, Rational(group.width + 3 * delta));
  Rational credit = 0;
  for (int k = 0; (k + 1) * (group.width + delta) + delta <= radius.low; ++k) {
    const Interval edge = offset + Rational(k * group.width);
    const Rational shaded = group.credit(before - root(reach * reach - edge * edge));
    const Interval centre = edge + Rational(group.width / 2);
    const bool takes_a_circle =
        has_depth && at_least(centre * centre, 2 * group.width * before + Rational(4 * delta));
    credit +=
        std::max<Rational>(group.width * (at_least(edge, reach) ? clear : std::min(clear, shaded)),
                           takes_a_circle ? group.least_credit : 0);
  }
  return credit;
}

void check_grazed(const Group& group) {
  const Rational quarter = fraction(1, 4);
  const Rational surplus =
      2 * half_disc(quarter).low - group.lane_density * (quarter + group.tolerance.length);
  require(surplus >= group.least_credit && surplus >= group.width * group.credit(fraction(1, 2)),
          "grazed, " + group.name + " fails");
}

void check_blocks(const Group& group, const std::vector<Group>& groups, Bisection& bisection) {
  const Rational& d = group.lane_density;
  const Interval medium{fraction(1, 4), fraction(1, 2)};
  // Class 4 has the most columns to a block.
  const double cost = kPairCost + 4 / groups[1].width.get_d();
  bisection.show("block, " + group.name, {medium}, cost, [&](const Box& r) {
    return at_least(half_disc(r[0]) + block_credit(group, r[0]), d * r[0]);
  });
  bisection.show("tiled, " + group.name, {medium}, cost, [&](const Box& r) {
    return at_least(half_disc(r[0]) + group.credit(1 - 2 * r[0]) * r[0], d * r[0]);
  });

  if (group.tolerance.length > 0) check_grazed(group);

  const auto cut = [&](const Interval& a, const Interval& b, const Interval& offset) {
    const Interval spare =
        half_disc(a) + half_disc(b) - d * b - (d - group.credit(1 - 2 * a)) * offset;
    return std::all_of(groups.begin(), groups.end(), [&](const Group& next) {
      return spare.low >= 0 || spare.low + block_credit(next, b, a, offset) >= 0;
    });
  };
  if (group.is_very_tiny) {
    bisection.show("cut, " + group.name, {medium, medium, {0, 1}}, cost,
                   [&](const Box& r) { return cut(r[0], r[1], r[0] * r[2]); });
    return;
  }
  for (Rational offset = group.width; offset < medium.high; offset += group.width) {
    bisection.show("cut, " + group.name, {larger(medium, offset), medium}, cost,
                   [&](const Box& r) { return cut(r[0], r[1], offset); });
  }
}

}  // namespace

Rational check_columns(const Model& model, const std::vector<Column>& columns,
                       const Rational& density, const Rational& end_loss, Bisection& bisection) {
  require(columns.size() == model.tiny_bounds.size(),
          "a case is missing or spare: /columns has one entry for each tiny class");
  std::vector<Group> groups;
  Rational overhead = end_loss;
  Rational width = 2 * model.small_from;
  for (std::size_t i = 0; i < model.tiny_bounds.size(); ++i) {
    const std::string name = "class " + std::to_string(i + 3);
    const Rational& q = model.tiny_bounds[i];
    const Column& own = columns[i];
    require(own.density >= own.full_density &&
                own.full_density - 3 * model.tolerance.share * own.density >= density,
            "full, " + name + " fails");
    check_dense(name, own.density, q);
    const Rational turn_loss = (own.density - own.full_density) / width;
    const Interval radii{q, fraction(1, 2)};
    bisection.show("turn, " + name, {radii, radii}, kPairCost, [&](const Box& r) {
      return at_least(half_disc(r[0]) + half_disc(r[1]) + turn_loss,
                      own.density * (step(r[0], r[1]) + 2 * r[1]));
    });

    const bool is_very_tiny = i >= 2;
    if (i <= 2) groups.push_back(group_of(i, model, width, own, density));
    Column& worst = groups.back().column;
    worst = {std::max(worst.density, own.density), std::min(worst.full_density, own.full_density)};
    const Rational charge = std::max<Rational>(density * width, is_very_tiny ? 0 : end_loss);
    overhead += larger(charge - 2 * half_disc(q * width), 0).high;
    width *= 2 * q;
  }
  for (const Group& group : groups) check_blocks(group, groups, bisection);
  // The widths of the classes past the list are a geometric series.
  return overhead + density * width / (1 - 2 * model.tiny_bounds.back());
}

ClosingLosses closing_losses(const Model& model, const std::vector<Column>& columns,
                             const Rational& density, const Rational& end_loss) {
  ClosingLosses losses;
  const Rational half = fraction(1, 2);
  Rational width = 2 * model.small_from;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Rational& q = model.tiny_bounds[i];
    Rational delta =
        width * width * ((half_disc(q) + half_disc(half)).high - columns[i].density * (half - q));
    if (i == 0) {
      losses.at_front = delta;
      const Group group = group_of(i, model, width, columns[i], density);
      const auto in_block = std::max<Rational>(
          {end_loss, group.least_credit,
           width * group.credit(Rational(fraction(3, 4) + model.tolerance.share))});
      delta -= std::max<Rational>(density * width, end_loss) - in_block;
    }
    losses.elsewhere = std::max(losses.elsewhere, delta);
    width *= 2 * q;
  }
  return losses;
}

}  // namespace packhunt::check
