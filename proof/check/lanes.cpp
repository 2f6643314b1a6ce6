#include "proof/check/argument.hpp"

namespace packhunt::check {
namespace {

/// The inequalities of a lane whose circles are of one grade or later ones.
class GradedLane {
 public:
  GradedLane(const Grade& grade, const Model& model, std::string name, Bisection& bisection)
      : name_(std::move(name)),
        bisection_(bisection),
        d_(grade.density),
        medium_(std::max(grade.from, model.medium_from), fraction(1, 2)),
        small_(std::max(grade.from, model.small_from), model.medium_from),
        beta_(larger(d_ * medium_.low - half_disc(medium_.low), 0).high),
        e_(larger(d_ * small_.low / 2 - half_disc(small_.low), 0).high),
        kappa_(larger(3 * d_ / 16 - d_ * d_ / pi().low, 0).low),
        n_(grade.small_loss) {
    check_dense(name_, d_, medium_.low);
    if (grade.from >= model.medium_from) return;
    check_dense(name_ + ", small lanes", d_, 2 * small_.low);
    show("small front", small_, small_, n_,
         [&](const Interval& a, const Interval& r) { return small_front_loss(a, r); });
  }

  const Rational& end_loss() const { return beta_; }
  Rational conflict_loss() const { return 2 * beta_ + n_; }
  Rational medium_loss() const { return beta_ - half_disc(medium_.low).low; }
  Rational small_loss() const { return n_ - d_ * small_.low; }

  void check_small_refusal(const Interval& refused, const Rational& loss) const {
    show("small refusal", small_, refused, loss - 2 * beta_,
         [&](const Interval& a, const Interval& r) { return d_ * r + 2 * lag(a, r); });
  }

  void check_medium_refusal(const Interval& refused, const Rational& loss) const {
    show("medium refusal", medium_, refused, loss - n_, [&](const Interval& a, const Interval& r) {
      return larger(2 * r * d_, beta_ + d_ * (step(a, r) + r) - half_disc(a));
    });
  }

  // In these two, the least small radius is w₃/2.

  void check_fenced_tiny_refusal(const Rational& loss) const {
    require(loss >= n_ + 2 * small_.low * d_, "tiny refusal, " + name_ + " fails");
  }

  void check_closing(const ClosingLosses& closing, const Rational& loss) const {
    require(loss >= n_ + closing.elsewhere && loss >= closing.at_front,
            "tiny refusal, " + name_ + " fails");
    const Rational& g = small_.low;
    show("tiny refusal", small_, small_, loss - closing.at_front,
         [&](const Interval& a, const Interval& r) {
           return small_front_loss(a, r) - d_ * smaller(2 * g, r + g - 2 * root(r * g));
         });
  }

 private:
  /// Λ(a, r), for a small lane that is empty or ends with a, and makes an offer to r.
  Interval lag(const Interval& a, const Interval& r) const {
    const Interval sigma = smaller(half_disc(a - small_.low), kappa_);
    return larger(d_ / 2 * r, d_ / 4 * step(2 * a, 2 * r) - half_disc(a) - sigma + e_);
  }

  /// N(a, r).
  Interval small_front_loss(const Interval& a, const Interval& r) const {
    return d_ * r + 2 * (lag(a, r) - half_disc(r));
  }

  template <class Loss>
  void show(const std::string& inequality, const Interval& last, const Interval& next,
            const Rational& allowed, Loss loss) const {
    bisection_.show(inequality + ", " + name_, {last, next}, kPairCost,
                    [&](const Box& r) { return at_least(allowed, loss(r[0], r[1])); });
  }

  std::string name_;
  Bisection& bisection_;
  Rational d_;
  Interval medium_;
  Interval small_;
  Rational beta_;
  Rational e_;
  Rational kappa_;
  Rational n_;
};

void check_cover(const std::vector<Grade>& grades, const Model& model, const Rational& least) {
  // A grade is open below, so the first must start under the least radius.
  require(!grades.empty() && (grades[0].from == 0 || grades[0].from < least),
          "a case is missing: no grade holds the least radius");
  require(grades.back().to == fraction(1, 2), "a case is missing: no grade ends at 0.5");
  for (std::size_t i = 0; i < grades.size(); ++i) {
    const Grade& grade = grades[i];
    const std::string name = "grade " + std::to_string(i);
    require(i == 0 || grade.from == grades[i - 1].to, "a case is missing before " + name);
    const bool is_tiny = grade.from == 0 && grade.to == model.small_from;
    const bool is_small = grade.from >= model.small_from && grade.to <= model.medium_from;
    require(grade.from < grade.to && (grade.from >= model.medium_from || is_small ||
                                      (is_tiny && !model.tiny_bounds.empty())),
            name + " must be all the tiny radii, or lie within the small or the medium ones");
    require(grade.refusal_losses.size() == (model.lanes.empty() ? 0 : grades.size() - i),
            "a case is missing or spare among the refusal losses of " + name);
  }
}

}  // namespace

void check_dense(const std::string& of, const Rational& density, const Rational& least) {
  const Interval t = larger(least, fraction(1, 3));
  require(at_least(pi() * least, density) && at_least(pi() * t * t, density * root(4 * t - 1)),
          "dense, " + of + " fails");
}

std::vector<LaneBounds> check_lanes(const Certificate& certificate, const Model& model,
                                    const Rational& least, Bisection& bisection) {
  const std::vector<Grade>& grades = certificate.grades;
  check_cover(grades, model, least);
  const bool has_tiny = grades[0].from < model.small_from;
  require(has_tiny || certificate.columns.empty(), "/columns is spare");
  std::vector<LaneBounds> all;
  for (std::size_t i = 0; i < grades.size(); ++i) {
    const Grade& grade = grades[i];
    const GradedLane lane(grade, model, "grade " + std::to_string(i), bisection);
    LaneBounds bounds{grade.density, 0, lane.conflict_loss(), grade.refusal_losses,
                      lane.medium_loss()};
    if (grade.from < model.medium_from) bounds.small_loss = lane.small_loss();
    bounds.has_tiny = has_tiny && i == 0;
    if (bounds.has_tiny) {
      bounds.overhead =
          check_columns(model, certificate.columns, grade.density, lane.end_loss(), bisection);
    }
    for (std::size_t j = 0; j < bounds.refusal_losses.size(); ++j) {
      Rational& loss = bounds.refusal_losses[j];
      const Interval refused{grades[i + j].from, grades[i + j].to};
      if (refused.low < model.small_from) {
        model.lanes_close
            ? lane.check_closing(
                  closing_losses(model, certificate.columns, grade.density, lane.end_loss()), loss)
            : lane.check_fenced_tiny_refusal(loss);
        continue;
      }
      refused.low < model.medium_from ? lane.check_small_refusal(refused, loss)
                                      : lane.check_medium_refusal(refused, loss);
      loss = std::max(loss, bounds.conflict_loss);
    }
    all.push_back(bounds);
  }
  return all;
}

}  // namespace packhunt::check
