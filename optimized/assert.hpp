#pragma once

// LZCHECK_ASSERT(condition, "invariant") states the invariant that makes a shortcut safe, such as
// the margin that lets a loop skip its bounds checks. No input may be able to break one: bad input
// throws DataError, so a failed assertion is always a bug in lzcheck.
//
// The CMake option LZCHECK_ASSERTIONS turns the checks on. Without it, the condition is
// type-checked but never evaluated, so it must have no side effects.
#ifdef LZCHECK_ASSERTIONS

#include <cstdio>
#include <cstdlib>

namespace lzcheck::optimized {

/// Aborts rather than throws, so that no handler can mistake the failure for a rejected stream.
[[noreturn, gnu::cold, gnu::noinline]] inline void assertion_failed(const char* file, int line,
                                                                    const char* description) {
  std::fprintf(stderr, "%s:%d: lzcheck assertion failed: %s\n", file, line, description);
  std::abort();
}

}  // namespace lzcheck::optimized

#define LZCHECK_ASSERT(condition, invariant)                                \
  ((condition) ? static_cast<void>(0)                                       \
               : ::lzcheck::optimized::assertion_failed(__FILE__, __LINE__, \
                                                        invariant " (" #condition ")"))

#else

#define LZCHECK_ASSERT(condition, invariant) static_cast<void>(sizeof(condition))

#endif
