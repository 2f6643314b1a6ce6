#include "fuzz/judge/survey.hpp"

#include <cmath>
#include <future>

#include "engine/input_error.hpp"
#include "engine/number_text.hpp"
#include "fuzz/system/stopwatch.hpp"
#include "generators/families.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kLongestSurveyed = 1000;
/// A slow program is timed on fewer circles, so that it does not hold up the result.
constexpr double kLongestTiming = 0.5;
/// Of the container's area: about what Theorem 2 claims.
constexpr double kUsualShare = 0.35;
/// A mean density is taken over sequences of so many circles, with more area than can fit.
constexpr std::size_t kDensityCircles = 200;
constexpr double kOverfull = 1.1;
/// The clock itself takes tens of nanoseconds, so a lane packer is timed on at least so many.
constexpr std::size_t kLeastTimed = 10000;

double badness(const Trial& trial) {
  if (trial.outcome.verdict == Verdict::Invalid) return HUGE_VAL;
  return -trial.outcome.failing_area.value_or(HUGE_VAL);
}

}  // namespace

void Survey::take(Trial trial) {
  ++sequences;
  if (trial.outcome.verdict == Verdict::Invalid) ++invalid;
  if (!worst || badness(trial) > badness(*worst)) worst = std::move(trial);
}

Survey survey_families(const Subject& subject, std::uint64_t seed, std::uint64_t sequences,
                       double seconds, std::size_t jobs) {
  const Stopwatch watch;
  const auto share = [&](std::size_t job) {
    Survey survey;
    const auto packer = subject.make_packer();
    const RadiusSpace space = subject.radius_space(*packer);
    for (std::uint64_t i = job; i < sequences && survey.invalid == 0 && watch.seconds() < seconds;
         i += jobs) {
      Random random(seed, i);
      const auto radii =
          draw_from_families(random, space, subject.container.area(), kLongestSurveyed);
      survey.take(judge(subject, *packer, to_runs(radii)));
    }
    return survey;
  };
  std::vector<std::future<Survey>> shares;
  for (std::size_t job = 0; job < jobs; ++job)
    shares.push_back(std::async(std::launch::async, share, job));
  Survey whole;
  for (std::future<Survey>& future : shares) {
    Survey part = future.get();
    whole.sequences += part.sequences;
    whole.invalid += part.invalid;
    if (part.worst && (!whole.worst || badness(*part.worst) > badness(*whole.worst)))
      whole.worst = std::move(part.worst);
  }
  return whole;
}

std::vector<FamilyDensity> mean_densities(const Subject& subject, std::uint64_t seeds,
                                          Survey& survey) {
  const auto packer = subject.make_packer();
  RadiusSpace space = subject.radius_space(*packer);
  // Every packer meets the same sequences, whatever its own classes are.
  const Subject paper = Subject::of_packer("guarded", subject.container);
  space.edges = paper.radius_space(*paper.make_packer()).edges;
  const double area = subject.container.area();
  std::vector<FamilyDensity> densities;
  for (const Family& family : families()) {
    double sum = 0;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
      Trial trial =
          judge(subject, *packer,
                to_runs(family.generate({kDensityCircles, kOverfull * area, seed}, space)));
      sum += total_area(prefix(trial.sequence, trial.outcome.placed)) / area;
      survey.take(std::move(trial));
      if (survey.invalid > 0) return densities;
    }
    densities.push_back({std::string(family.name), sum / static_cast<double>(seeds)});
  }
  return densities;
}

std::vector<double> radii_of_family(const Subject& subject, std::string_view family,
                                    std::size_t count, std::optional<double> area,
                                    std::uint64_t seed) {
  const Family& found = find_family(family);
  RadiusSpace space = subject.radius_space(*subject.make_packer());
  const double total = area.value_or(kUsualShare * subject.container.area());
  if (circle_area(space.min) * static_cast<double>(count) > total) {
    throw InputError("so many circles in so little area would pass the limit: radii start at " +
                     to_text(space.min) + " here");
  }
  // The area asked for comes first, even if a circle then cannot fit the container.
  space.max = std::max(space.max, std::sqrt(total));
  return found.generate({count, total, seed}, space);
}

std::vector<double> timed_radii(const Subject& subject, std::size_t count) {
  const RadiusSpace space = subject.radius_space(*subject.make_packer());
  const double area = kUsualShare * subject.container.area();
  count = std::min(count,
                   1 + static_cast<std::size_t>(std::min(area / circle_area(2 * space.min), 1e9)));
  return find_family("log-uniform").generate({count, area, 1}, space);
}

double time_placement(const Subject& subject, std::size_t count, double seconds) {
  const auto packer = subject.make_packer();
  const std::vector<double> radii = timed_radii(subject, count);
  double least = HUGE_VAL;
  const std::size_t batch = subject.packs_in_lanes() ? 1 + kLeastTimed / radii.size() : 1;
  // An external packer starts its program at the first circle, which is not placement.
  packer->place(radii.front());
  const bool is_program = subject.is_external();
  const Stopwatch whole;
  do {
    const Stopwatch watch;
    std::size_t placed = 0;
    for (std::size_t round = 0; round < batch; ++round) {
      packer->reset();
      for (const double radius : radii) {
        placed += packer->place(radius) ? 1 : 0;
        if (is_program && whole.seconds() > kLongestTiming) break;
      }
    }
    least = std::min(least,
                     watch.seconds() * 1e9 / static_cast<double>(std::max<std::size_t>(placed, 1)));
  } while (whole.seconds() < seconds);
  return least;
}

}  // namespace packhunt
