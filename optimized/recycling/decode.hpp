#pragma once

#include "lzcheck/codec.hpp"
#include "lzcheck/recycling_design.hpp"

namespace lzcheck::optimized::recycling {

/// Throws DataError.
Decoded decode(ByteView stream, const RecyclingDesign& design,
               std::uint64_t max_output = default_max_output);

}  // namespace lzcheck::optimized::recycling
