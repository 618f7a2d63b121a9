#pragma once

#include "lzcheck/side_channel.hpp"

// docs/formats/channel.md, "The two channels".
namespace lzcheck::reference::channel {

ChannelCapacity capacity(ByteView data);

/// A Deflate stream of `data` whose choices start with the bits of `payload`.
ChannelStream embed(ByteView data, ChannelMethod method, ByteView payload);

}  // namespace lzcheck::reference::channel
