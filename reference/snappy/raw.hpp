#pragma once

#include "reference/bytewise/byte_input.hpp"
#include "reference/snappy/observer.hpp"

namespace lzcheck::reference::snappy {

/// Reads a raw stream that is all of `input`, and returns its data. To declare more than `maximum`
/// is a fault in the stream, and more data than `limit` is refused.
Bytes read_raw(ByteInput& input, std::uint64_t maximum, std::uint64_t limit, Observer& observer);

}  // namespace lzcheck::reference::snappy
