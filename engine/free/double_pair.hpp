#pragma once

#include <cmath>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace packhunt {

/// Two doubles in one register. Each half is rounded as a double would be, so both give the same
/// bits. Every x86-64 has these instructions, and elsewhere the compiler chooses its own.
using DoublePair [[gnu::vector_size(2 * sizeof(double))]] = double;

/// What the operators lack, for doubles too, so that one formula can serve both.
namespace pairwise {

inline double max(double a, double b) { return a > b ? a : b; }
inline double sqrt(double a) { return std::sqrt(a); }
inline DoublePair both(double a) { return DoublePair{a, a}; }

#ifdef __SSE2__
inline DoublePair max(DoublePair a, DoublePair b) { return _mm_max_pd(a, b); }
inline DoublePair min(DoublePair a, DoublePair b) { return _mm_min_pd(a, b); }
inline DoublePair sqrt(DoublePair a) { return _mm_sqrt_pd(a); }
inline DoublePair abs(DoublePair a) { return _mm_andnot_pd(both(-0.0), a); }
/// A bit for each half in which a ≤ b.
inline unsigned at_most(DoublePair a, DoublePair b) {
  return static_cast<unsigned>(_mm_movemask_pd(_mm_cmple_pd(a, b)));
}
#else
inline DoublePair max(DoublePair a, DoublePair b) { return a > b ? a : b; }
inline DoublePair min(DoublePair a, DoublePair b) { return a < b ? a : b; }
inline DoublePair sqrt(DoublePair a) { return DoublePair{std::sqrt(a[0]), std::sqrt(a[1])}; }
inline DoublePair abs(DoublePair a) { return DoublePair{std::abs(a[0]), std::abs(a[1])}; }
inline unsigned at_most(DoublePair a, DoublePair b) {
  return (a[0] <= b[0] ? 1U : 0U) | (a[1] <= b[1] ? 2U : 0U);
}
#endif

inline DoublePair max(DoublePair a, double b) { return max(a, both(b)); }

}  // namespace pairwise
}  // namespace packhunt
