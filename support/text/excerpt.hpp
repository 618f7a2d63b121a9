#pragma once

#include <string>

#include "lzcheck/bytes.hpp"

namespace lzcheck::inline support {

/// The first `most` bytes in double quotes, then "..." if there are more. A byte that is not
/// printable ASCII, or is a quote or a backslash, becomes `\xNN`, so each can be read back.
std::string excerpt(ByteView bytes, std::size_t most = 24);

}  // namespace lzcheck::inline support
