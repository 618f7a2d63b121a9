#pragma once

#include "lzcheck/bytes.hpp"

namespace lzcheck::optimized::substring {

/// docs/formats/substring.md. `window_bits` is from 1 to 15. Throws UsageError for more data than
/// a bare payload holds.
Bytes encode(ByteView data, unsigned window_bits);

}  // namespace lzcheck::optimized::substring
