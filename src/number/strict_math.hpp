// Refuses a compiler mode in which a double may be rounded otherwise than it is written. The build
// undoes such flags (cmake/folders.cmake); this is for those that get past it.
#pragma once

// GCC sets __GCC_IEC_559 to 0 under each flag that departs from IEEE 754.
#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) || \
    defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) ||                     \
    (defined(__GCC_IEC_559) && __GCC_IEC_559 == 0) ||                                    \
    (defined(__FLT_EVAL_METHOD__) && __FLT_EVAL_METHOD__ > 0 && __FLT_EVAL_METHOD__ < 16)
#error "ratecheck's error bounds need strict IEEE doubles: no fast or unsafe math, and no x87"
#endif

// Not std::isfinite: unless that is inlined, the linker may take its copy from a host compiled with
// -ffinite-math-only, and that copy is always true.
#define RATECHECK_IS_FINITE(value) (__builtin_isfinite(value) != 0)

// Clang has no macro for those flags. But it refuses this pragma under any of them.
#if defined(__clang__) && defined(__x86_64__)
#pragma float_control(except, on, push)  // ratecheck's error bounds need strict IEEE doubles
#pragma float_control(pop)
#endif
