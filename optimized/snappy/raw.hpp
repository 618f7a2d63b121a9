#pragma once

#include "optimized/bytewise/output.hpp"

namespace lzcheck::optimized::snappy {

/// Appends the data of a raw stream that may declare up to `maximum` bytes, and returns its size.
/// Only a stream in a chunk has a `stream_offset`, which errors add. Throws DataError.
std::size_t decode_raw(ByteView stream, std::uint64_t stream_offset, std::uint64_t maximum,
                       bytewise::Output& output);

/// The room that encode_raw() needs, with that for its wide stores. The worst data is 61 literals
/// between copies of 4 bytes, which takes 66 bytes for 65.
constexpr std::size_t raw_bound(std::size_t size) { return size + size / 64 + 80; }

/// Returns the end of the stream.
std::uint8_t* encode_raw(ByteView data, std::uint8_t* out);

}  // namespace lzcheck::optimized::snappy
