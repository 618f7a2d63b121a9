#pragma once

#include <functional>

#include "lzcheck/bytes.hpp"
#include "lzcheck/token.hpp"

// Both functions throw UsageError for more than max_payload_data bytes.
namespace lzcheck::optimized::lzpp {

Bytes encode(ByteView data);

/// Visits the messages that `encode` codes. A three-byte sequence, whose place is not coded, is a
/// match of length 3 with the distance of its nearest copy.
void parse(ByteView data, const std::function<void(Token)>& visit);

}  // namespace lzcheck::optimized::lzpp
