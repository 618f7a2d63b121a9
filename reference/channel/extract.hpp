#pragma once

#include "lzcheck/side_channel.hpp"

// The readers of docs/formats/channel.md.
namespace lzcheck::reference::channel {

/// The first `size` bytes that the choices of a valid Deflate stream spell, or as many as there
/// are.
Bytes extract(ByteView stream, ChannelMethod method, std::size_t size);

/// Mends a protected body in place, and returns its digest. `first_bits` come before those of the
/// choices. Throws DataError, or what `code` throws.
Bytes mend(ByteBuffer body, ByteView first_bits, std::size_t digest_size, SegmentCode& code,
           std::uint64_t max_output);

}  // namespace lzcheck::reference::channel
