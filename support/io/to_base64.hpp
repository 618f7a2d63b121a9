#pragma once

#include <string>

#include "lzcheck/bytes.hpp"

namespace lzcheck::inline support {

/// RFC 4648, section 4: with padding, and on one line.
std::string to_base64(ByteView bytes);

}  // namespace lzcheck::inline support
