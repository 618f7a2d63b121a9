#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "lzcheck/bytes.hpp"

namespace lzcheck::inline support {

/// One line of valid UTF-8 that no terminal acts on and XML allows: line ends, other controls and
/// malformed bytes become `\n` or `\xNN`. Doing it twice changes nothing more.
std::string printable(std::string_view text);

/// The same, but line ends are kept.
std::string printable_lines(std::string_view text);

/// Text that stays text in an HTML element or a quoted attribute. Line ends are kept.
std::string html_escaped(std::string_view text);

/// One line of Markdown, with a backslash before each character that is in `markup`.
std::string markdown_escaped(std::string_view text, std::string_view markup = "\\`*_[]<>|&~$");

/// A code span of Markdown, inside which nothing is markup, a link or a mention.
std::string markdown_code(std::string_view text, bool in_table);

/// One word for `sh`, quoted where it has to be.
std::string shell_quoted(std::string_view word);

/// Two lower-case digits a byte.
std::string hex(ByteView bytes);

/// 1234567 as "1,234,567".
std::string with_commas(std::uint64_t number);

/// "1 byte", "2,048 bytes".
std::string counted(std::uint64_t number, std::string_view noun);

}  // namespace lzcheck::inline support
