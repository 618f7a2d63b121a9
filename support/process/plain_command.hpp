#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lzcheck::inline support {

/// The words of a command for which `sh` would do nothing but remove quotes and start a program.
/// Nothing where the shell may have more to do: it is then for the shell to run.
std::optional<std::vector<std::string>> plain_words(std::string_view command);

}  // namespace lzcheck::inline support
