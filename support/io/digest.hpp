#pragma once

#include <string>

#include "lzcheck/stream.hpp"

namespace lzcheck::conformance {

/// SHA-256, in lower-case hexadecimal.
std::string sha256(Source& source);
std::string sha256(ByteView bytes);

}  // namespace lzcheck::conformance
