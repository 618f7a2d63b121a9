#pragma once

#include <string>
#include <string_view>

// What a subject said, on standard error or in an adapter's reason. All results are printable.
namespace lzcheck::conformance {

/// The line that names the cause, less what varies from case to case.
std::string gist_of(std::string_view complaint);

/// All of it, or its start and its end if it is long.
std::string shortened(std::string_view complaint);

/// Whether it has the words in which a language, a sanitizer or a shell reports a bug.
bool tells_of_a_bug(std::string_view complaint);

}  // namespace lzcheck::conformance
