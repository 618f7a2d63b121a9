#include "support/text/glob.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace lzcheck::inline support {

bool glob_matches(const std::string& glob, const std::string& text) {
  // fnmatch would stop at a zero byte, and so match by the start of the glob alone.
  return glob.find('\0') == std::string::npos &&
         fnmatch(glob.c_str(), text.c_str(), FNM_CASEFOLD) == 0;
}

bool passes_filter(const std::vector<std::string>& globs, const std::string& text) {
  return globs.empty() || std::ranges::any_of(globs, [&](const std::string& glob) {
           return glob_matches(glob, text);
         });
}

}  // namespace lzcheck::inline support
