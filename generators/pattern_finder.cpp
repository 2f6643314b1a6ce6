#include <cmath>
#include <optional>

#include "generators/digits.hpp"
#include "generators/pattern.hpp"

namespace packhunt {
namespace {

/// Any three radii are nearly a ramp, so it takes four to say so.
constexpr std::size_t kShortestRamp = 4;
/// In runs and ramps. The search for a period is quadratic in this.
constexpr std::size_t kLongestMotif = 24;

/// A run, or a ramp if it has a slope.
struct Term {
  Run run;
  double slope = 1;
};

bool is_near(double value, double to, double tolerance) {
  return std::abs(value / to - 1) <= tolerance;
}

/// A ratio that was a short decimal is one again, so that the pattern expands to the same bits.
double tidied(double ratio) {
  const double shorter = rounded(ratio, 14);
  return is_near(shorter, ratio, 0x1p-51) ? shorter : ratio;
}

std::vector<Term> terms_of(const Sequence& runs, double tolerance) {
  std::vector<Term> terms;
  for (std::size_t first = 0; first < runs.size();) {
    const double slope = first + 1 < runs.size() ? runs[first + 1].radius / runs[first].radius : 1;
    std::size_t end = first;
    while (end < runs.size() && runs[end].count == 1 &&
           (end == first || is_near(runs[end].radius, runs[end - 1].radius * slope, tolerance)))
      ++end;
    if (end - first >= kShortestRamp) {
      terms.push_back({{runs[first].radius, end - first}, tidied(slope)});
      first = end;
    } else {
      terms.push_back({runs[first++]});
    }
  }
  return terms;
}

/// The phrase of `period` terms from `first`, with as many copies as follow.
Phrase phrase_at(const std::vector<Term>& terms, std::size_t first, std::size_t period,
                 double tolerance) {
  Phrase phrase;
  std::optional<double> slope;
  for (std::size_t i = first; i < first + period; ++i) {
    if (terms[i].run.count == 1) continue;
    if (!is_near(terms[i].slope, slope.value_or(terms[i].slope), tolerance)) return {};
    slope = terms[i].slope;
  }
  const double ratio = terms[first + period].run.radius / terms[first].run.radius;
  const double scale = is_near(ratio, 1, tolerance / 1000) ? 1 : tidied(ratio);
  std::size_t end = first + period;
  while (end < terms.size() && terms[end].run.count == terms[end - period].run.count &&
         is_near(terms[end].slope, terms[end - period].slope, tolerance) &&
         is_near(terms[end].run.radius, terms[end - period].run.radius * scale, tolerance))
    ++end;
  if (end < first + 2 * period) return {};
  for (std::size_t i = first; i < first + period; ++i) phrase.motif.push_back(terms[i].run);
  return {std::move(phrase.motif), (end - first) / period, scale, slope.value_or(1)};
}

}  // namespace

Pattern find_pattern(const Sequence& sequence, double tolerance) {
  const std::vector<Term> terms = terms_of(sequence, tolerance);
  Pattern pattern;
  for (std::size_t first = 0; first < terms.size();) {
    Phrase best;
    std::size_t best_saving = 0;
    for (std::size_t period = 1; period <= kLongestMotif && first + 2 * period <= terms.size();
         ++period) {
      Phrase phrase = phrase_at(terms, first, period, tolerance);
      const std::size_t covered = phrase.motif.size() * phrase.repeats;
      const std::size_t cost = term_count({phrase});
      if (covered <= cost + best_saving) continue;
      best_saving = covered - cost;
      best = std::move(phrase);
    }
    if (best_saving > 0) {
      first += best.motif.size() * best.repeats;
      pattern.push_back(std::move(best));
      continue;
    }
    const Term& term = terms[first++];
    if (pattern.empty() || !pattern.back().is_plain() || term.slope != 1)
      pattern.push_back({{}, 1, 1, term.slope});
    pattern.back().motif.push_back(term.run);
  }
  return pattern;
}

}  // namespace packhunt
