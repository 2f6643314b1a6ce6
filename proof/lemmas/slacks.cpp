#include "proof/lemmas/slacks.hpp"

#include <fmt/core.h>

#include "engine/catalogue.hpp"
#include "engine/rounding.hpp"
#include "proof/guarantee.hpp"
#include "proof/lemmas/gaps.hpp"
#include "proof/prover/chains.hpp"

namespace packhunt {
namespace {

/// In lane widths. A pad is about 1e-14, and a sequence has no more than 1e5 circles.
constexpr double kPadTolerance = 1e-8;
/// In a long container a pad is far wider. A lane then holds so many of them at most, in its steps
/// and its columns, each of which costs its width.
constexpr double kPadsInALane = 1e4;
/// δ of the proof.
constexpr double kPadsOfError = 32;

class Measurement {
 public:
  Measurement(const check::Certificate& certificate, const Container& container)
      : certificate_(certificate),
        design_(design_of(certificate.packer)),
        grades_(grades_of(certificate, design_)),
        chains_(design_, grades_),
        packer_(make_packer(certificate.packer, container)),
        edges_(packer_->hints().class_edges),
        side_(container.short_side()),
        width_(design_.width * side_),
        proved_share_(guarantee_in(certificate, container).area / (side_ * side_)),
        clear_lanes_(std::max<std::size_t>(design_.lanes.size(), 1)),
        l0_(design_.large_lane()) {
    for (const Design::Lane& lane : design_.lanes)
      lanes_.push_back({lane.frame, {.length = lane.length / design_.width}});
    if (lanes_.empty())
      lanes_.push_back({Frame::filling(container), {.length = container.long_side() / side_}});
    for (WatchedLane& lane : lanes_) lane.record.pad = Rounding(container).pad() / width_;
  }

  Slacks run(const Sequence& sequence) {
    for (const Run& run : sequence) {
      for (std::size_t i = 0; i < run.count; ++i) {
        if (!play(run.radius)) return slacks_;
      }
    }
    return slacks_;
  }

 private:
  struct WatchedLane {
    Frame frame;
    LaneRecord record;
    std::optional<double> least_refused{};
    bool is_closed = false;
    bool is_ideal = true;  ///< No small circle has come level with a column.
  };

  void note(const char* statement, double slack) {
    double& least = slacks_.try_emplace(statement, slack).first->second;
    least = std::min(least, slack);
  }

  std::size_t grade_of(double r) const {
    std::size_t grade = 0;
    while (grade + 1 < certificate_.grades.size() &&
           r > certificate_.grades[grade].to.get_d() * (1 + 1e-15))
      ++grade;
    return grade;
  }

  const GradeConstants& constants_from(double least_radius) const {
    return grades_[grade_of(least_radius)];
  }

  /// False for a rejection.
  bool play(double radius) {
    const std::optional<Point> centre = packer_->place(radius);
    total_ += circle_area(radius / side_);
    const auto is_below = [&](double edge) { return radius <= edge; };
    const std::size_t circle_class =
        edges_.empty() ? kMedium : std::count_if(edges_.begin(), edges_.end(), is_below);
    if (!centre) note("bound", total_ - proved_share_);
    if (circle_class == kLarge || 2 * radius > side_) {
      if (!design_.lanes.empty()) add_large(radius / side_, centre);
      return centre.has_value();
    }
    // The first lane that a large circle enters is watched only for its refusals.
    for (std::size_t k = 0; k <= clear_lanes_ && k < lanes_.size(); ++k) {
      const Circle local =
          centre ? local_circle(lanes_[k], {centre->x, centre->y, radius}) : Circle{};
      if (local.y > 0 && local.y < 1 && local.x > 0 && local.x < lanes_[k].record.length) {
        if (k < clear_lanes_) add(lanes_[k], local, circle_class);
        break;
      }
      k < clear_lanes_ ? refuse(k, radius / width_, circle_class) : measure_entered();
    }
    return centre.has_value();
  }

  /// A square's frames are those of the unit square.
  Circle local_circle(const WatchedLane& lane, const Circle& c) const {
    const Circle local = lane.frame.to_lane({c.x / side_, c.y / side_, c.r / side_});
    return {local.x / design_.width, local.y / design_.width, local.r / design_.width};
  }

  /// A rejected one counts too, at the place that L0 offers it.
  void add_large(double r, const std::optional<Point>& centre) {
    large_area_ += circle_area(r);
    Spot spot = l0_.next(r);
    if (centre)
      spot.circle = design_.large_frame.to_lane({centre->x / side_, centre->y / side_, r});
    const bool may_overrun =
        spot.circle.x + r > 1 - kPadTolerance || 2 * r > l0_.width() - kPadTolerance;
    if (!centre && may_overrun) return;
    l0_.add(spot);
    for (std::size_t k = 0; k < lanes_.size() && k <= clear_lanes_; ++k) {
      if (!design_.lanes[k].is_entered_by(spot.circle)) continue;
      clear_lanes_ = k;
      const double entered = chains_.entered(k, l0_.circles()).area;
      note("large", large_area_ + std::max(certificate_.cases[k].get_d(), entered) - proved_share_);
    }
    if (!centre && clear_lanes_ < lanes_.size()) measure_entered();
  }

  /// The first entered lane has had an incident.
  void measure_entered() {
    note("entered", total_ - large_area_ - chains_.entered(clear_lanes_, l0_.circles()).area);
  }

  void add(WatchedLane& lane, const Circle& local, std::size_t circle_class) {
    LaneRecord& record = lane.record;
    const double column_width =
        circle_class >= kFirstTiny ? 2 * edges_[circle_class - 1] / width_ : 0;
    const bool has_new_part = record.add(local, circle_class, column_width);
    const double delta = kPadsOfError * record.pad;
    note("pads", 1 - std::abs(record.excess) / (circle_class == kSmall ? std::sqrt(delta) : delta));
    lane.is_ideal = lane.is_ideal && record.columns_end + record.small_front <= record.length;
    if (circle_class == kSmall) {
      const GradeConstants& c = constants_from(record.least_radius);
      note("small front", record.small_area + c.small_loss -
                              c.density / 2 * (record.small_front + record.first_choice_front));
    }
    if (has_new_part && lane.is_ideal) measure_main(record);
  }

  void measure_main(const LaneRecord& lane) {
    const GradeConstants& c = constants_from(lane.least_radius);
    const double d = c.density;
    const double end_loss = end_loss_of(c, design_);
    note("main front", lane.main_area + c.overhead - d * lane.columns_end);
    if (!lane.mediums.empty()) {
      const Circle& last = lane.mediums.back();
      note("main front", lane.main_area + c.overhead + end_loss - d * last.x - half_area(last.r));
    }
    int free_blocks = 0;
    double carried = 0;
    for (const GapRecord& gap : gaps_of(lane)) {
      if (gap.end == gap.begin) continue;
      double balance = gap.half_circles - d * (gap.end - gap.begin);
      for (const LaneRecord::Column* column : gap.columns) balance += credit(lane, *column, d);
      for (const BlockRecord& block : gap.blocks) {
        free_blocks += block.is_free ? 1 : 0;
        if (!block.is_charged) continue;
        balance += end_loss;
        for (const LaneRecord::Column* column : block.columns) balance -= credit(lane, *column, d);
      }
      note(gap.blocks.empty() && gap.columns.empty() ? "dense" : "gap", balance + carried);
      carried = gap.grazes_next ? balance : 0;
    }
    note("free blocks", 2 - free_blocks);
  }

  /// What the argument credits a column with. A closed one must have earned it.
  double credit(const LaneRecord& lane, const LaneRecord::Column& column, double d) {
    const std::size_t index =
        std::min(column.circle_class - kFirstTiny, certificate_.columns.size() - 1);
    const check::Column& constants = certificate_.columns[index];
    const double least = circle_area(design_.tiny_bounds[index] * column.width);
    const double along = constants.density.get_d();
    const double depth = lane.clear_depth(column);
    const double claimed = column.width * (constants.full_density.get_d() - along * (1 - depth));
    const auto opening = [&](double r) { return half_area(r) - along * column.width * r; };
    if (column.closed_by) {
      const double share = column.area - opening(column.first_radius) + opening(*column.closed_by);
      note("turn", share - std::max(claimed, least));
    }
    return std::min(std::max(depth < column.width ? 0 : claimed, least), d * column.width);
  }

  /// What the lane holds beyond d·b − L, for its refusal of this radius.
  double spare_after_refusing(const WatchedLane& lane, double r) const {
    const std::size_t own = grade_of(std::min(lane.record.least_radius, r));
    return lane.record.area() - grades_[own].density * lane.record.length +
           grades_[own].refusal_losses[grade_of(r) - own];
  }

  void refuse(std::size_t k, double r, std::size_t circle_class) {
    WatchedLane& lane = lanes_[k];
    if (lane.is_closed) return;
    lane.is_closed = design_.lanes_close && circle_class >= kFirstTiny;
    const LaneRecord& record = lane.record;
    const GradeConstants& c = constants_from(std::min(record.least_radius, r));
    const bool is_first = !lane.least_refused;
    lane.least_refused = std::min(lane.least_refused.value_or(r), r);
    if (is_first)
      note("conflict", record.area() + circle_area(r) - c.density * record.length + c.overhead +
                           c.conflict_loss);
    if (design_.lanes.empty()) return;

    // Fenced lanes share one overhead.
    double spare = spare_after_refusing(lane, r);
    double overhead = c.overhead;
    for (std::size_t i = 0; i < k && !design_.lanes_close; ++i) {
      spare += spare_after_refusing(lanes_[i], *lanes_[i].least_refused);
      overhead = std::max(overhead, constants_from(lanes_[i].record.least_radius).overhead);
    }
    note(circle_class == kMedium  ? "medium refusal"
         : circle_class == kSmall ? "small refusal"
                                  : "tiny refusal",
         spare + overhead);
    if (!is_first) return;
    double area = circle_area(r);
    for (std::size_t i = 0; i <= k; ++i) area += lanes_[i].record.area();
    note("lanes", area * design_.width * design_.width - certificate_.cases[k + 1].get_d());
  }

  const check::Certificate& certificate_;
  Design design_;
  std::vector<GradeConstants> grades_;
  Chains chains_;
  std::unique_ptr<Packer> packer_;
  std::vector<double> edges_;
  double side_;
  double width_;
  double proved_share_;
  std::vector<WatchedLane> lanes_;
  std::size_t clear_lanes_;  ///< No large circle has entered the first so many.
  LargeLane l0_;
  // As shares of the square on the short side.
  double total_ = 0;
  double large_area_ = 0;
  Slacks slacks_;
};

}  // namespace

std::vector<GradeConstants> grades_of(const check::Certificate& certificate, const Design& design) {
  std::vector<GradeConstants> grades;
  for (const check::Grade& stated : certificate.grades) {
    GradeConstants grade{stated.from.get_d(), stated.to.get_d(), stated.density.get_d(),
                         stated.small_loss.get_d()};
    grade.conflict_loss = 2 * end_loss_of(grade, design) + grade.small_loss;
    if (stated.from == 0 && !certificate.columns.empty())
      grade.overhead = overhead_of(design, grade.density);
    for (const check::Rational& loss : stated.refusal_losses) {
      const bool is_tiny = grade.overhead > 0 && grade.refusal_losses.empty();
      grade.refusal_losses.push_back(std::max(loss.get_d(), is_tiny ? 0 : grade.conflict_loss));
    }
    grades.push_back(grade);
  }
  return grades;
}

Sequence raised(Sequence sequence, double least, double most) {
  for (Run& run : sequence) {
    if (run.radius < least) run.radius = least + run.radius / least * (most - least);
  }
  return sequence;
}

Slacks measure_slacks(const check::Certificate& certificate, const Container& container,
                      const Sequence& sequence) {
  return Measurement(certificate, container).run(sequence);
}

std::optional<std::string> find_breach(const Slacks& slacks) { return find_breach_in(slacks, {}); }

std::optional<std::string> find_breach_in(const Slacks& slacks, const Container& container) {
  const double pad = Rounding(container).pad() / container.short_side();
  const double tolerance = std::max(kPadTolerance, kPadsInALane * pad);
  for (const auto& [statement, slack] : slacks) {
    if (!(slack >= -tolerance))
      return fmt::format("the proof's \"{}\" fails by {}", statement, -slack);
  }
  return std::nullopt;
}

}  // namespace packhunt
