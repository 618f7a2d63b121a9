#pragma once

#include "lzcheck/codec.hpp"

namespace lzcheck::optimized::substring {

/// docs/formats/substring.md. `window_bits` is from 1 to 15. Throws DataError.
Decoded decode(ByteView stream, unsigned window_bits, std::uint64_t max_output);

}  // namespace lzcheck::optimized::substring
