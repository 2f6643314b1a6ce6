#include "fuzz/judge/checked_packer.hpp"

namespace packhunt {
namespace {

/// Writes down what a packer is asked.
class Recorder final : public Packer {
 public:
  Recorder(std::unique_ptr<Packer> packer, Sequence& asked)
      : packer_(std::move(packer)), asked_(asked) {}

  std::optional<Point> place(double radius) override {
    extend(asked_, {radius, 1});
    return packer_->place(radius);
  }

  void reset() override { packer_->reset(); }
  std::unique_ptr<Packer> clone() const override { return packer_->clone(); }
  Hints hints() const override { return packer_->hints(); }
  std::vector<Refusal> explain(double radius) const override { return packer_->explain(radius); }
  std::vector<Region> regions() const override { return packer_->regions(); }

 private:
  std::unique_ptr<Packer> packer_;
  Sequence& asked_;
};

}  // namespace

CheckedPacker::CheckedPacker(const Subject& subject, const Clearance& clearance)
    : outer_(subject), clearance_(clearance), needs_checking_(!subject.is_built_in()) {
  const auto make = [&](const Container& container) -> std::unique_ptr<Packer> {
    inner_ = Subject::of_packer(subject.packer, container);
    inner_.tolerance = subject.tolerance;
    inner_.timeout = subject.timeout;
    inner_.factory = subject.factory;
    if (!needs_checking_) return inner_.make_packer();
    return std::make_unique<Recorder>(inner_.make_packer(), asked_);
  };
  packer_ = with_clearance(subject.container, clearance, make);
}

Trial CheckedPacker::judge(const std::vector<Circle>& circles,
                           const std::optional<Outcome>& fault) const {
  Trial trial{fault.value_or(Outcome{Verdict::Survived, circles.size()}), asked_, circles, {}};
  if (fault) return trial;
  inspect(outer_, trial, {outer_.tolerance, false, clearance_.spacing, clearance_.margin});
  return trial;
}

}  // namespace packhunt
