#include "fuzz/cases/explain.hpp"

#include <fmt/core.h>

namespace packhunt {

Explained explain(const Subject& subject, Trial trial) {
  Explained explained{std::move(trial)};
  if (subject.is_external() || subject.factory || subject.is_random) return explained;
  const auto packer = subject.make_packer();
  for (const Circle& circle : explained.trial.circles) packer->place(circle.r);
  if (explained.trial.outcome.failing_area) {
    explained.refusals = packer->explain(explained.trial.sequence.back().radius);
  }
  explained.regions = packer->regions();
  explained.class_edges = packer->hints().class_edges;
  return explained;
}

std::vector<std::string> describe(const std::vector<Refusal>& refusals) {
  if (refusals.empty()) return {"the packer gives no reason"};
  std::vector<std::string> lines;
  for (const Refusal& refusal : refusals) {
    std::string line = refusal.lane + ": ";
    if (refusal.attempt)
      line += fmt::format("at ({:.4g}, {:.4g}) ", refusal.attempt->x, refusal.attempt->y);
    line += refusal.reason;
    if (refusal.blocker) {
      line += fmt::format(", of radius {:.4g} at ({:.4g}, {:.4g})", refusal.blocker->r,
                          refusal.blocker->x, refusal.blocker->y);
    }
    lines.push_back(std::move(line));
  }
  return lines;
}

}  // namespace packhunt
