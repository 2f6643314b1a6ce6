#include <fmt/core.h>

#include <set>

#include "bench/peers.hpp"
#include "cli/report/bench_report.hpp"
#include "cli/report/chart.hpp"
#include "cli/report/report.hpp"
#include "fuzz/system/printable.hpp"
#include "generators/pattern.hpp"

namespace packhunt {
namespace {

const FamilyResult* peer_on(const BenchResult& result, const std::string& family) {
  for (const PackerResult& packer : result.packers) {
    for (const FamilyResult& each : packer.families) {
      if (packer.subject.packer == kPeer && each.family == family) return &each;
    }
  }
  return nullptr;
}

/// A dash unless the peer placed about as many circles, since its time a circle grows with them.
std::string against_peer(const BenchResult& result, const Measurement& own) {
  const FamilyResult* peer = peer_on(result, own.workload.family);
  const Measurement* same = nullptr;
  for (std::size_t i = 0; peer != nullptr && i < peer->sizes.size(); ++i) {
    const Measurement& size = peer->sizes[i];
    const bool is_near =
        std::max(size.circles, own.circles) <= 2 * std::min(size.circles, own.circles);
    if (is_near && (same == nullptr || size.workload.offered == own.workload.offered)) same = &size;
  }
  return same != nullptr ? three_digits(own.ns_per_circle() / same->ns_per_circle()) : "-";
}

std::string density_text(const Density& density) {
  if (!density.mean) return "-";
  return density.sequences < Density::kAllSequences ? fmt::format("~{:.2f}", *density.mean)
                                                    : fmt::format("{:.3f}", *density.mean);
}

std::string percent_text(double ratio) {
  if (ratio == 0 || std::isinf(ratio)) return "-";
  return ratio < 3 ? fmt::format("{:+.1f}%", 100 * (ratio - 1)) : "x" + three_digits(ratio);
}

/// The second column is the family, which is left out if it is the usual one throughout. A
/// program's command is cut to its end, so that the table stays in one piece.
Table fitted(Table table) {
  constexpr std::size_t kWidestName = 16;
  const auto is_on_another = [&](const std::vector<std::string>& row) {
    return !row[1].empty() && row[1] != "mixed";
  };
  const bool has_families = std::any_of(table.rows.begin(), table.rows.end(), is_on_another);
  if (!has_families) table.header.erase(table.header.begin() + 1);
  for (std::vector<std::string>& row : table.rows) {
    if (!has_families) row.erase(row.begin() + 1);
    const auto has_the_same_end = [&](const std::vector<std::string>& other) {
      return other[0] != row[0] && end_of(other[0], kWidestName) == end_of(row[0], kWidestName) &&
             other[0].size() > kWidestName;
    };
    if (std::none_of(table.rows.begin(), table.rows.end(), has_the_same_end))
      row[0] = end_of(row[0], kWidestName);
  }
  return table;
}

/// A slowdown comes first, then a likely one, and otherwise the largest size that has a clear call.
bool tells_more(const Change& a, const Change& b) {
  const auto rank = [](const Change& change) {
    if (change.call() == Change::Call::Slower) return std::pair(3, change.low);
    if (change.call() != Change::Call::Unclear)
      return std::pair(1, static_cast<double>(change.circles));
    return change.ratio > 1 + Change::kLeastCaught ? std::pair(2, *change.ratio)
                                                   : std::pair(0, change.low / change.high);
  };
  return rank(a) > rank(b);
}

std::vector<Change> most_telling(const std::vector<Change>& changes) {
  std::vector<Change> shown;
  for (const Change& change : changes) {
    if (shown.empty() || shown.back().packer != change.packer ||
        shown.back().workload.family != change.workload.family) {
      shown.push_back(change);
    } else if (tells_more(change, shown.back())) {
      shown.back() = change;
    }
  }
  return shown;
}

}  // namespace

Table bench_table(const BenchResult& result) {
  Table table{{"packer", "family", "circles", "a circle", "+-", "99%", "worst", "x10", "density",
               std::string("/") + kPeer}};
  for (const PackerResult& packer : result.packers) {
    if (packer.invalid) table.rows.push_back({packer.subject.packer, "", "invalid"});
    for (const FamilyResult& family : packer.families) {
      std::vector<std::string>& row = table.rows.emplace_back();
      row = {packer.subject.packer, family.family, "0"};
      if (family.sizes.empty()) continue;
      const Measurement& size = family.headline();
      const std::vector<double>& latencies = family.latencies;
      row.pop_back();
      row.insert(row.end(), {count_text(size.circles), time_text(size.ns_per_circle()),
                             fmt::format("{:.0f}%", 100 * size.spread()),
                             latencies.empty() ? "-" : time_text(quantile(latencies, 0.99)),
                             latencies.empty() ? "-" : time_text(latencies.back()),
                             family.growth() ? fmt::format("{:.0f}", *family.growth()) : "-",
                             density_text(family.density), against_peer(result, size)});
    }
  }
  for (std::vector<std::string>& row : table.rows) row.resize(table.header.size(), "-");
  return fitted(std::move(table));
}

std::vector<std::string> bench_remarks(const BenchResult& result) {
  std::vector<std::string> remarks{
      "A circle's time is a median, and +- reaches its quartiles. 99% and worst are of",
      "single placements. x10 is how many times as long ten times as many circles take.",
      "Density is at the first rejection, and ~ marks a mean of too few sequences.",
      "/stb is the time over stb_rect_pack's, on about as many circles."};
  for (const PackerResult& packer : result.packers) {
    for (const FamilyResult& family : packer.families) {
      if (family.sizes.empty() && !family.unfinished && !result.was_stopped)
        remarks.push_back(fmt::format("{} placed no circle of {}, so it has no times there.",
                                      in_quotes(packer.subject.packer), family.family));
    }
    if (!packer.protocol) continue;
    remarks.push_back(fmt::format(
        "The pipes to {} take about {} of each placement: that is a line's round trip to a program "
        "that only echoes it.",
        in_quotes(packer.subject.packer), time_text(*packer.protocol)));
  }
  if (result.was_stopped) remarks.emplace_back("The run was interrupted, so it has fewer times.");
  return remarks;
}

Table changes_table(const std::vector<Change>& changes) {
  Table table{{"packer", "family", "circles", "change", "from", "to", "call"}};
  for (const Change& change : most_telling(changes)) {
    table.rows.push_back({change.packer, change.workload.family, count_text(change.circles),
                          percent_text(change.ratio.value_or(HUGE_VAL)), percent_text(change.low),
                          percent_text(change.high), to_string(change.call())});
  }
  return fitted(std::move(table));
}

std::string changes_verdict(const std::vector<Change>& changes) {
  if (has_slowdown(changes)) {
    return fmt::format("Slower than the saved run, by more than the {:.0f}% that may be noise.",
                       100 * Change::kNoise);
  }
  std::size_t own = 0;
  std::vector<const Change*> unclear;
  for (const Change& change : changes) {
    if (change.packer == kPeer) continue;
    ++own;
    if (change.call() == Change::Call::Unclear) unclear.push_back(&change);
  }
  if (unclear.empty()) return "No slowdown.";
  return fmt::format(
      "No slowdown is shown, but one of {:.0f}% is not ruled out on {} of {}{} {} on {} {}. The "
      "largest have "
      "the fewest turns; more --seconds or a lower --circles in the saved run gives them more.",
      100 * Change::kLeastCaught, unclear.size(), counted(own, "workload"),
      unclear.size() == 1 ? ":" : ", such as", in_quotes(unclear.front()->packer),
      count_text(unclear.front()->circles), unclear.front()->workload.family);
}

std::string slowest_text(const Slowest& slowest) {
  constexpr std::size_t kShownLines = 8;
  constexpr int kRadiusDigits = 6;
  const Case& found = *slowest.found;
  const std::string where =
      printable(found.subject.packer) + " in " + container_text(found.subject.container);
  if (found.outcome->verdict == Verdict::Invalid)
    return where + ": " + describe(*found.outcome) + "\n";
  std::string text =
      fmt::format("{} takes {} a circle on {}", where, time_text(slowest.ns_per_circle),
                  count_text(found.outcome->placed, "circle"));
  if (found.outcome->placed < Slowest::kLeastCounted)
    text += fmt::format(", counted as {}", Slowest::kLeastCounted);
  if (slowest.is_mixed) return text + ". They are mixed radii: the hunt found nothing slower.\n";
  if (const auto mixed = slowest.mixed_ns_per_circle)
    text += ", which is " + three_digits(slowest.ns_per_circle / *mixed) +
            " times as long as on mixed radii";
  text += ":\n";
  const std::vector<std::string> lines =
      describe_roughly(find_pattern(found.sequence), kRadiusDigits);
  for (std::size_t i = 0; i < std::min(lines.size(), kShownLines); ++i) text += lines[i] + "\n";
  if (lines.size() > kShownLines) text += "  ...\n";
  // What makes an input slow may lie in the last digits.
  std::set<double> radii;
  for (const Run& run : found.sequence) radii.insert(run.radius);
  return text + (radii.size() == 1
                     ? "That is rounded. The case has the radius in full.\n"
                     : fmt::format("That is rounded. The case has {} different radii.\n",
                                   count_text(radii.size())));
}

}  // namespace packhunt
