#pragma once

#include "lzcheck/bytes.hpp"

namespace lzcheck::conformance {

/// Whether the `gzip` on the path is GNU's.
bool has_gnu_gzip();

/// What `gzip -LEVEL -n` writes for a regular file that holds `data`.
Bytes gnu_gzip(ByteView data, int level);

}  // namespace lzcheck::conformance
