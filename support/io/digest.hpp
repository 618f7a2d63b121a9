#pragma once

#include <string>

#include "lzcheck/stream.hpp"

namespace lzcheck::inline support {

/// SHA-256, in lower-case hexadecimal.
std::string sha256(Source& source);
std::string sha256(ByteView bytes);

}  // namespace lzcheck::inline support
