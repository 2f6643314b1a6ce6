#include "fuzz/hunt/archive.hpp"

#include <cmath>

namespace packhunt {

Niche niche_of(const Sequence& sequence) {
  const auto level = [](double radius) {
    return static_cast<int>(std::floor(4 * portable_log2(radius)));
  };
  return {level(largest_radius(sequence)), level(grain(sequence))};
}

const Failure* Archive::best() const { return niches_.empty() ? nullptr : &niches_.at(best_); }

bool Archive::offer(const Failure& failure) {
  const Niche niche = niche_of(failure.sequence);
  const auto held = niches_.find(niche);
  if (held != niches_.end() && held->second.area <= failure.area) return false;
  if (held != niches_.end() && failure.area < held->second.area * (1 - 3e-4))
    idle_visits_[niche] /= 4;
  if (niches_.empty() || failure.area < best()->area) best_ = niche;
  niches_[niche] = failure;
  if (failure.sequence.size() > kFewRuns) drop_long_failures();
  return true;
}

void Archive::drop_long_failures() {
  // About 2 MB in a checkpoint.
  constexpr std::size_t kMostLongRuns = 60000;
  while (true) {
    std::size_t runs = 0;
    auto worst = niches_.end();
    for (auto niche = niches_.begin(); niche != niches_.end(); ++niche) {
      if (niche->second.sequence.size() <= kFewRuns || niche->first == best_) continue;
      runs += niche->second.sequence.size();
      if (worst == niches_.end() || niche->second.area > worst->second.area) worst = niche;
    }
    if (runs <= kMostLongRuns) return;
    niches_.erase(worst);
  }
}

const Failure& Archive::visit(Random& random) {
  constexpr double kHalvingExcess = 0.01;
  const double least = best()->area;
  Niche chosen = best_;
  double total = 0;
  for (const auto& [niche, failure] : niches_) {
    const double weight =
        portable_exp2(std::max((1 - failure.area / least) / kHalvingExcess, -40.0)) /
        (1 + idle_visits_[niche]);
    total += weight;
    if (random.chance(weight / total)) chosen = niche;
  }
  ++idle_visits_[chosen];
  return niches_.at(chosen);
}

const Failure& Archive::tournament(std::size_t entrants, Random& random) const {
  const auto draw = [&] {
    return &std::next(niches_.begin(), static_cast<std::ptrdiff_t>(random.below(niches_.size())))
                ->second;
  };
  const Failure* winner = draw();
  for (; entrants > 1; --entrants) {
    const Failure* rival = draw();
    if (rival->area < winner->area) winner = rival;
  }
  return *winner;
}

}  // namespace packhunt
