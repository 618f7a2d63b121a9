#pragma once

#include <string>
#include <vector>

namespace lzcheck::inline support {

/// Whether a shell pattern matches the whole of `text`, whatever the case. `*` crosses slashes.
bool glob_matches(const std::string& glob, const std::string& text);

/// Whether any of the globs matches; true if there are none.
bool passes_filter(const std::vector<std::string>& globs, const std::string& text);

}  // namespace lzcheck::inline support
