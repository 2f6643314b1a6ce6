#pragma once

#include <cfloat>

// Pads and error bounds assume that each operation is rounded once, to a double, in the order
// written. The libraries are built so whatever the flags around them. This header holds the inline
// arithmetic to the same, because the linker may take its copy from any file that includes it.

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "-ffast-math and its parts let circles overlap. Compile this file with -fno-fast-math."
#error "engine/catalogue.hpp and engine/packer.hpp reach every packer, and work with any flags."
#endif

// clang has no macro for most parts of -ffast-math, but it can be told to ignore them.
#ifdef __clang__
#pragma float_control(precise, on)
#pragma clang fp contract(off)
#endif

static_assert(FLT_EVAL_METHOD == 0,
              "x87 arithmetic rounds twice, which changes placements: use -msse2 -mfpmath=sse");
static_assert(0.1 != static_cast<double>(0.1F),
              "-fsingle-precision-constant changes placements: compile packhunt without it");

namespace packhunt {

/// In a build without optimisation, the linker's copy of std::isfinite may come from a file that
/// was compiled with -ffast-math, where it is always true.
inline bool is_finite(double value) { return value >= -DBL_MAX && value <= DBL_MAX; }

}  // namespace packhunt
