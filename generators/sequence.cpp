#include "generators/sequence.hpp"

#include <algorithm>

#include "engine/circle.hpp"

namespace packhunt {

Sequence to_runs(std::span<const double> radii) {
  Sequence sequence;
  for (const double radius : radii) extend(sequence, {radius, 1});
  return sequence;
}

std::vector<double> to_radii(const Sequence& sequence) {
  std::vector<double> radii;
  for (const Run& run : sequence) radii.insert(radii.end(), run.count, run.radius);
  return radii;
}

Sequence prefix(const Sequence& sequence, std::size_t circles) {
  Sequence start;
  for (const Run& run : sequence) {
    const std::size_t taken = std::min(run.count, circles);
    extend(start, {run.radius, taken});
    circles -= taken;
  }
  return start;
}

Sequence joined(Sequence first, const Sequence& second) {
  for (const Run& run : second) extend(first, run);
  return first;
}

std::size_t circle_count(const Sequence& sequence) {
  std::size_t count = 0;
  for (const Run& run : sequence) count += run.count;
  return count;
}

double total_area(const Sequence& sequence) {
  double area = 0;
  for (const Run& run : sequence) area += circle_area(run.radius) * static_cast<double>(run.count);
  return area;
}

double grain(const Sequence& sequence) {
  double sum = 0;
  double squares = 0;
  for (const Run& run : sequence) {
    const double length = run.radius * static_cast<double>(run.count);
    sum += length;
    squares += length * run.radius;
  }
  return squares / sum;
}

double largest_radius(const Sequence& sequence) {
  double largest = 0;
  for (const Run& run : sequence) largest = std::max(largest, run.radius);
  return largest;
}

}  // namespace packhunt
