#pragma once

#include <string>

#include "lzcheck/stream.hpp"

namespace lzcheck::inline support {

/// libsodium asks for this before any other call. Throws UsageError.
void initialize_sodium();

/// SHA-256, in lower-case hexadecimal.
std::string sha256(Source& source);
std::string sha256(ByteView bytes);

}  // namespace lzcheck::inline support
