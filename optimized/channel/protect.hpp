#pragma once

#include "lzcheck/side_channel.hpp"

namespace lzcheck::optimized::channel {

/// docs/formats/channel.md, "Protection": a Deflate stream of `data`, then `trailer`. The choices
/// carry the parity of each segment somewhere before it, and last of all `digest`.
ProtectedBody protect(ByteView data, ByteView trailer, ByteView digest, SegmentCode& code);

}  // namespace lzcheck::optimized::channel
