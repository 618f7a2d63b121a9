#pragma once

#include "lzcheck/side_channel.hpp"

namespace lzcheck::reference::channel {

/// docs/formats/channel.md, "Protection": a Deflate stream of `data`, then `trailer`. The side
/// channel carries each segment's parity at some point before that segment, and finally `digest`.
ProtectedBody protect(ByteView data, ByteView trailer, ByteView digest, SegmentCode& code);

}  // namespace lzcheck::reference::channel
