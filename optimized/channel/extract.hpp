#pragma once

#include "lzcheck/side_channel.hpp"

// The readers of docs/formats/channel.md.
namespace lzcheck::optimized::channel {

/// The first `size` bytes in the side channel of a valid Deflate stream, or fewer if the channel is
/// shorter.
Bytes extract(ByteView stream, ChannelMethod method, std::size_t size);

/// Repairs a protected body in place, and returns the digest stored in it. The records are read
/// from `first_bits` and then from the side channel. Throws DataError, or whatever `code` throws.
Bytes mend(ByteBuffer body, ByteView first_bits, std::size_t digest_size, SegmentCode& code,
           std::uint64_t max_output);

}  // namespace lzcheck::optimized::channel
