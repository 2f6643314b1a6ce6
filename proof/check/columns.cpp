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

  /// γ: the least credit for each unit of width of a column that is clear to this depth.
  Rational credit(const Interval& depth) const {
    if (depth.low < width) return 0;
    return std::clamp<Rational>(column.full_density - column.density * (1 - depth.low), 0,
                                lane_density);
  }
};

/// The least credit in a closed block of a circle of this radius. The block starts `offset` past
/// the centre of the circle before, whose radius is `before`.
Rational block_credit(const Group& group, const Interval& radius, const Interval& before = 0,
                      const Interval& offset = 0) {
  const Rational clear = group.credit(1 - 2 * radius);
  if (group.is_very_tiny) {
    const Interval shaded = at_least(offset, before) ? 0 : before - offset + group.width;
    return clear * std::max<Rational>((radius - shaded - group.width).low, 0);
  }
  Rational credit = 0;
  for (Rational left = 0; left + group.width <= radius.low; left += group.width) {
    const Interval edge = offset + left;
    const Rational shaded = group.credit(before - root(before * before - edge * edge));
    credit += group.width * (at_least(edge, before) ? clear : std::min(clear, shaded));
  }
  return credit;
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
    require(own.density >= own.full_density && own.full_density >= density,
            "full, " + name + " fails");
    check_dense(name, own.density, q);
    const Rational turn_loss = (own.density - own.full_density) / width;
    const Interval radii{q, fraction(1, 2)};
    bisection.show("turn, " + name, {radii, radii}, kPairCost, [&](const Box& r) {
      return at_least(half_disc(r[0]) + half_disc(r[1]) + turn_loss,
                      own.density * (step(r[0], r[1]) + 2 * r[1]));
    });

    const bool is_very_tiny = i >= 2;
    if (i <= 2) groups.push_back({name, width, own, density, is_very_tiny});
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

}  // namespace packhunt::check
