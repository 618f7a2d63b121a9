#pragma once

#include <set>
#include <string>

namespace lzcheck::conformance {

/// Entries for a known-failure list that match all of `wanted` and none of `others`: globs where
/// they fit, each within one family, and the remaining ids.
std::set<std::string> exact_entries(const std::set<std::string>& wanted,
                                    const std::set<std::string>& others);

}  // namespace lzcheck::conformance
