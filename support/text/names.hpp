#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lzcheck::inline support {

/// Lowers the ASCII letters.
std::string lower_case(std::string_view text);

/// The first of `names` that the fewest edits turn `given` into.
std::string nearest_name(std::string_view given, const std::vector<std::string>& names);

}  // namespace lzcheck::inline support
