#pragma once

#include "lzcheck/bytes.hpp"
#include "lzcheck/recycling_design.hpp"

namespace lzcheck::optimized::recycling {

/// Searches for the parse, the blocks and the codes that are smallest net of what they recycle.
/// `design` is that of prototype 5. Throws UsageError for more than `max_payload_data`.
Bytes encode_smallest(ByteView data, const RecyclingDesign& design);

}  // namespace lzcheck::optimized::recycling
