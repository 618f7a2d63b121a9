#pragma once

#include "lzcheck/codec.hpp"
#include "reference/bytewise/byte_input.hpp"
#include "reference/lz4/observer.hpp"

// The LZ4 block format: docs/formats/lz4.md. The decoders throw DataError for the first fault.
namespace lzcheck::reference::lz4 {

/// Reads sequences up to the end of `input`, and returns their data. Matches may reach into
/// `history`. More data than `maximum` is a fault in the block, and more than `limit` is refused.
Bytes read_block(ByteInput& input, ByteView history, std::uint64_t maximum, std::uint64_t limit,
                 Observer& observer);

/// A block that is all of the input. Returns its size.
std::uint64_t decode_block(Source& input, Sink& output, const Settings& settings,
                           Observer& observer);

/// The bytes at the end of `history` that a match can reach.
ByteView within_reach(ByteView history);

}  // namespace lzcheck::reference::lz4
