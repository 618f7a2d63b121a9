#pragma once

#include "conformance/bytewise/testing/agreement.hpp"

namespace lzcheck::conformance::lz4 {

/// A bytewise::Oracle for both codecs.
std::optional<Bytes> liblz4_decode(const Codec& codec, ByteView stream, ByteView dictionary,
                                   std::size_t room);

/// At its default level.
std::size_t liblz4_block_size(ByteView data);

}  // namespace lzcheck::conformance::lz4
