#pragma once

#include "lzcheck/side_channel.hpp"

// docs/formats/channel.md, "The two channels".
namespace lzcheck::reference::channel {

ChannelCapacity capacity(ByteView data);

/// Compresses `data` to a Deflate stream whose side channel starts with the bits of `payload`.
ChannelStream embed(ByteView data, ChannelMethod method, ByteView payload);

}  // namespace lzcheck::reference::channel
