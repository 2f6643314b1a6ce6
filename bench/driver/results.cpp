#include "bench/driver/results.hpp"

#include <algorithm>
#include <cmath>

namespace packhunt {
namespace {

std::vector<double> sorted_times(const Measurement& measurement) {
  std::vector<double> times;
  times.reserve(measurement.turns.size());
  for (const Turn& turn : measurement.turns) times.push_back(turn.per_circle);
  std::sort(times.begin(), times.end());
  return times;
}

Json measurement_json(const PackerResult& packer, const Measurement& measurement) {
  return {{"packer", packer.subject.packer},
          {"family", measurement.workload.family},
          {"circles", measurement.circles},
          {"ns_per_circle", measurement.ns_per_circle()},
          {"spread", measurement.spread()},
          {"offered", measurement.workload.offered},
          {"sequences", measurement.workload.sequences},
          {"turns", measurement.turns.size()}};
}

Json latency_json(const std::vector<double>& latencies) {
  if (latencies.empty()) return nullptr;
  return {{"median", quantile(latencies, 0.5)},
          {"p99", quantile(latencies, 0.99)},
          {"p999", quantile(latencies, 0.999)},
          {"worst", latencies.back()}};
}

}  // namespace

double quantile(const std::vector<double>& sorted, double share) {
  const double at = share * static_cast<double>(sorted.size() - 1);
  return std::lerp(sorted[static_cast<std::size_t>(at)],
                   sorted[static_cast<std::size_t>(std::ceil(at))], at - std::floor(at));
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return quantile(values, 0.5);
}

Turn middle_of(const std::vector<Turn>& turns) {
  const auto median_of = [&](double Turn::*member) {
    std::vector<double> values;
    values.reserve(turns.size());
    for (const Turn& turn : turns) values.push_back(turn.*member);
    return median(std::move(values));
  };
  return {median_of(&Turn::per_circle), median_of(&Turn::machine), median_of(&Turn::echo)};
}

double Measurement::ns_per_circle() const { return quantile(sorted_times(*this), 0.5); }

double Measurement::spread() const {
  const std::vector<double> times = sorted_times(*this);
  return (quantile(times, 0.75) - quantile(times, 0.25)) / 2 / quantile(times, 0.5);
}

const Measurement& FamilyResult::headline() const {
  const auto past = std::find_if(sizes.begin() + 1, sizes.end(), [](const Measurement& size) {
    return size.workload.offered > kCommonSize;
  });
  return past[-1];
}

std::optional<double> FamilyResult::growth() const {
  // Closer sizes than this would magnify the noise.
  constexpr double kLeastStep = 2;
  // Fewer circles mostly time the reset.
  constexpr std::size_t kLeastCircles = 10;
  if (sizes.size() < 2 || sizes.end()[-2].circles < kLeastCircles) return std::nullopt;
  const Measurement& smaller = sizes.end()[-2];
  const double step =
      static_cast<double>(sizes.back().circles) / static_cast<double>(smaller.circles);
  if (step < kLeastStep) return std::nullopt;
  return 10 *
         std::pow(sizes.back().ns_per_circle() / smaller.ns_per_circle(), 1 / std::log10(step));
}

Json bench_json(const BenchResult& result) {
  Json results = Json::array();
  Json packers = Json::array();
  for (const PackerResult& packer : result.packers) {
    Json families = Json::array();
    for (const FamilyResult& family : packer.families) {
      for (const Measurement& size : family.sizes)
        results.push_back(measurement_json(packer, size));
      families.push_back({{"family", family.family},
                          {"growth", or_null(family.growth())},
                          {"density", or_null(family.density.mean)},
                          {"density_sequences", family.density.sequences},
                          {"latency_ns", latency_json(family.latencies)}});
    }
    packers.push_back(
        {{"packer", packer.subject.packer},
         {"families", families},
         {"protocol_ns", or_null(packer.protocol)},
         {"invalid", packer.invalid ? Json(describe(*packer.invalid->outcome)) : Json()}});
  }
  return {{"results", results},
          {"packers", packers},
          {"seconds", result.seconds},
          {"interrupted", result.was_stopped}};
}

}  // namespace packhunt
