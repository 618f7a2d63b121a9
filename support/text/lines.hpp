#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lzcheck/bytes.hpp"

namespace lzcheck::inline support {

/// The text of a file that a person saved, as UTF-8 with LF line ends. It takes UTF-8, UTF-16 and
/// UTF-32, with or without a byte-order mark, and LF, CRLF or CR.
std::string decode_text(ByteView file);

/// The lines of decode_text(file), each trimmed. Line N of the file has index N - 1.
std::vector<std::string> trimmed_lines(ByteView file);

/// Drops spaces, tabs, no-break spaces and stray byte-order marks from both ends.
std::string_view trimmed(std::string_view text);

}  // namespace lzcheck::inline support
