#pragma once

#include <cstdlib>
#include <functional>
#include <string>

#include "support/samples/samples.hpp"

namespace lzcheck::inline support {

/// LZCHECK_FULL asks the tests that take a share of their inputs, to be quick, for all of them.
inline bool full_run() { return std::getenv("LZCHECK_FULL") != nullptr; }

/// Has RapidCheck try `property` on sizes up to `largest`, each with a generator of its own, and
/// shrink what fails. `property` returns the mismatch, or ""; so does this function. The seed is
/// fixed unless LZCHECK_SEED gives another.
std::string check_property(
    int runs, std::size_t largest,
    const std::function<std::string(std::size_t size, Random& random)>& property);

}  // namespace lzcheck::inline support
