#pragma once

#include "lzcheck/bytes.hpp"
#include "lzcheck/difflz_variant.hpp"

namespace lzcheck::optimized::difflz {

/// Throws UsageError for more than max_payload_data bytes.
Bytes encode(DifflzVariant variant, ByteView data);

}  // namespace lzcheck::optimized::difflz
