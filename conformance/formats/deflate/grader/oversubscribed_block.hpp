#pragma once

#include <cstdint>

#include "lzcheck/bytes.hpp"
#include "reference/deflate/dialect.hpp"

namespace lzcheck::conformance {

/// For a dynamic block with an oversubscribed code, whose HLIT is at bit `start` of the stream.
/// RFC 1951, 3.2.2 still gives each symbol a codeword, but those that pass the end of the code
/// space wrap round onto others. Returns whether the block can be read to its end with no doubt
/// about any symbol, because its bits never fit two codewords.
bool has_one_reading(ByteView stream, std::uint64_t start, const reference::Dialect& dialect);

}  // namespace lzcheck::conformance
