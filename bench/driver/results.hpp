#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fuzz/cases/json.hpp"

namespace packhunt {

/// Some passes over one workload in a row, with the reference loads between them. Google Benchmark
/// calls it a repetition. Every time is in nanoseconds, and is the median of the passes.
struct Turn {
  double per_circle = 0;
  double machine = 0;  ///< The processor's reference load.
  double echo = 0;     ///< A line's round trip through pipes. Zero for a packer that is no program.
};

/// What is timed: so many seeded sequences of one family and size.
struct Workload {
  std::string family;
  std::size_t offered =
      0;  ///< The circles of each. Those from the first rejection on are left out.
  std::size_t sequences = 0;

  friend bool operator==(const Workload&, const Workload&) = default;
};

/// One packer on one workload.
struct Measurement {
  Workload workload;
  std::size_t circles = 0;  ///< Placed in a sequence, on average.
  std::vector<Turn> turns{};

  /// The median of the turns.
  double ns_per_circle() const;
  /// Half the distance between their quartiles, as a share of the median.
  double spread() const;
};

/// The share of the container that is filled at the first rejection.
struct Density {
  /// As on the leaderboard. A mean of fewer is not fit to set beside another packer's.
  static constexpr std::uint64_t kAllSequences = 10;

  std::optional<double> mean{};
  std::uint64_t sequences = 0;
};

/// One packer on one family.
struct FamilyResult {
  /// Packers are set side by side at this size, which all but the slowest can afford.
  static constexpr std::size_t kCommonSize = 10000;

  std::string family;
  std::vector<Measurement> sizes{};  ///< Rising. Empty if it placed no circle.
  /// Of each single placement in headline(), rising, in nanoseconds.
  std::vector<double> latencies{};
  Density density{};
  /// A workload of a saved run that it could not finish in time, and the seconds that it had.
  std::optional<std::pair<Workload, double>> unfinished{};

  /// The largest size up to the common one. There must be some.
  const Measurement& headline() const;
  /// How many times as long ten times as many circles take, from the two largest sizes.
  std::optional<double> growth() const;
};

struct PackerResult {
  Subject subject;
  std::vector<FamilyResult> families{};
  /// For a program: the nanoseconds of each placement that the pipes take, whatever is behind them.
  std::optional<double> protocol{};
  std::optional<Case> invalid{};  ///< If set, it has no times.
};

struct BenchResult {
  std::vector<PackerResult> packers{};
  /// Every turn, as Google Benchmark reports it. It is what `--save` writes.
  Json google_benchmark{};
  double seconds = 0;
  bool was_stopped = false;
};

/// The value that has this share of the sorted values below it. There must be some.
double quantile(const std::vector<double>& sorted, double share);
double median(std::vector<double> values);
/// The median of each member. There must be some turns.
Turn middle_of(const std::vector<Turn>& turns);

/// The keys `results`, `packers`, `seconds` and `interrupted`.
Json bench_json(const BenchResult& result);

}  // namespace packhunt
