#pragma once

#include "lzcheck/bytes.hpp"
#include "lzcheck/recycling_design.hpp"
#include "optimized/deflate/encoder/parse_rules.hpp"

namespace lzcheck::optimized::recycling {

/// The papers' prototype, on gzip's parse. Throws UsageError for more than `max_payload_data`.
Bytes encode(ByteView data, const RecyclingDesign& design,
             const encoder::ParseRules& rules = encoder::exhaustive_rules());

}  // namespace lzcheck::optimized::recycling
