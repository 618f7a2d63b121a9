#pragma once

#include "reference/deflate/observer.hpp"

namespace lzcheck::reference {

/// RFC 1950. `dictionary` is the caller's preset dictionary, if any. Matches can refer to it only
/// if the stream's header names it with FDICT and DICTID.
void read_zlib_stream(BitReader& bits, Sink& output, ByteView dictionary, std::uint64_t limit,
                      Observer& observer);

}  // namespace lzcheck::reference
