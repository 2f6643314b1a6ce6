#include "proof/prover/large_search.hpp"

#include <functional>
#include <map>

#include "generators/random.hpp"
#include "proof/prover/chains.hpp"

namespace packhunt {
namespace {

/// The checker takes no more.
constexpr std::size_t kMostLarge = 12;
/// No packer can guarantee more, so greater areas do not matter.
constexpr double kMostArea = 0.54;
// These take under a second a round, which is little beside one check.
constexpr int kSamples = 60000;
constexpr std::size_t kLeadsOfAKind = 3;
constexpr int kSteps = 5000;
/// Most worst cases have some of the least circles.
constexpr double kLeastRadiusChance = 0.4;
/// A step along a constraint takes from one radius and gives to another.
constexpr double kTradeChance = 0.6;
constexpr Range kTradeRate{0.3, 3};
constexpr Range kStep{1e-6, 0.03};

using Radii = std::vector<double>;

/// A way to fail, and the number of lanes that it leaves clear.
struct Rating {
  std::size_t clear = 0;
  Entry entry{};
};
using Rate = std::function<Rating(const Radii&)>;

/// The large circles in L0's coordinates, up to the first that does not fit.
const std::vector<Circle>& place_all(const Radii& radii, LargeLane& l0) {
  l0.reset();
  for (const double r : radii) {
    const Spot spot = l0.next(r);
    if (l0.fit(spot) != Fit::Fits) break;
    l0.add(spot);
  }
  return l0.circles();
}

double area_of(const Radii& radii) {
  double area = 0;
  for (const double r : radii) area += circle_area(r);
  return area;
}

Radii draw(double least, Random& random) {
  const auto most = std::min(kMostLarge, static_cast<std::size_t>(kMostArea / circle_area(least)));
  Radii weights(1 + random.below(most));
  double sum = 1e-9;
  for (double& weight : weights)
    sum += weight = random.chance(kLeastRadiusChance) ? 0 : random.unit();
  const double spare = random.unit() * (kMostArea / std::numbers::pi -
                                        least * least * static_cast<double>(weights.size()));
  for (double& weight : weights) weight = std::sqrt(least * least + spare * weight / sum);
  return weights;
}

/// The best few samples for each number of circles and of clear lanes.
std::vector<Radii> draw_leads(double least, const Rate& rate, Random& random) {
  std::map<std::pair<std::size_t, std::size_t>, std::map<double, Radii>> kinds;
  for (int i = 0; i < kSamples; ++i) {
    const Radii radii = draw(least, random);
    const Rating rating = rate(radii);
    auto& best = kinds[{rating.clear, radii.size()}];
    if (rating.entry.area() < kMostArea) best.emplace(rating.entry.area(), radii);
    if (best.size() > kLeadsOfAKind) best.erase(std::prev(best.end()));
  }
  std::vector<Radii> leads;
  for (const auto& [kind, best] : kinds) {
    for (const auto& [area, radii] : best) leads.push_back(radii);
  }
  return leads;
}

Rating climb(Radii& radii, double least, const Rate& rate, Random& random) {
  Rating best = rate(radii);
  Radii next;
  for (int i = 0; i < kSteps; ++i) {
    next = radii;
    const double step = random.log_uniform(kStep.low, kStep.high);
    double& smaller = next[random.below(next.size())];
    smaller = std::max(smaller - step, least);
    if (random.chance(kTradeChance)) {
      const double share = random.log_uniform(kTradeRate.low, kTradeRate.high);
      next[random.below(next.size())] += share * step;
    }
    const Rating rating = rate(next);
    if (rating.clear != best.clear || rating.entry.area() >= best.entry.area()) continue;
    best = rating;
    radii.swap(next);
  }
  return best;
}

/// A hair above the edge, so that it enters a lane that the edge's circle would just touch.
double least_large_radius(const Design& design) { return design.width / 2 + 1e-12; }

}  // namespace

std::vector<Entry> LargeSearch::run(const std::vector<GradeConstants>& grades) {
  const Chains chains(design_, grades);
  LargeLane l0 = design_.large_lane();
  const Rate rate = [&](const Radii& radii) -> Rating {
    const std::vector<Circle>& circles = place_all(radii, l0);
    if (circles.size() < radii.size()) return {0, {area_of(radii)}};
    std::size_t clear = 0;
    const auto enters = [&](const Circle& c) { return design_.lanes[clear].is_entered_by(c); };
    while (clear < design_.lanes.size() && std::none_of(circles.begin(), circles.end(), enters))
      ++clear;
    const LaneCase& full = chains.cases()[clear];
    LaneCase lanes = clear < design_.lanes.size() ? chains.entered(clear, circles) : full;
    // Finer grades on either chain may raise the result.
    if (lanes.area < full.area)
      lanes.chain.insert(lanes.chain.end(), full.chain.begin(), full.chain.end());
    return {clear, {area_of(radii), {std::max(lanes.area, full.area), std::move(lanes.chain)}}};
  };

  Random random(leads_.size());
  const double least = least_large_radius(design_);
  if (leads_.empty()) leads_ = draw_leads(least, rate, random);
  std::vector<Entry> worst;
  for (const LaneCase& full : chains.cases()) worst.push_back({circle_area(l0.width() / 2), full});
  worst.back().large_area = 0;
  for (Radii& lead : leads_) {
    const Rating rating = climb(lead, least, rate, random);
    if (rating.entry.area() < worst[rating.clear].area()) worst[rating.clear] = rating.entry;
  }
  return worst;
}

double least_large_area(const Design& design, std::size_t lane, double /*tolerance*/) {
  LargeLane l0 = design.large_lane();
  const Rate rate = [&](const Radii& radii) -> Rating {
    const std::vector<Circle>& circles = place_all(radii, l0);
    const bool counts =
        circles.size() < radii.size() || design.lanes[lane].is_entered_by(circles.back());
    return {0, {counts ? area_of(radii) : HUGE_VAL}};
  };
  Random random(0);
  double best = circle_area(l0.width() / 2);
  for (Radii& lead : draw_leads(least_large_radius(design), rate, random))
    best = std::min(best, climb(lead, least_large_radius(design), rate, random).entry.area());
  return best;
}

}  // namespace packhunt
