#pragma once

#include "reference/deflate/observer.hpp"

namespace lzcheck::reference {

/// RFC 1950. `dictionary` is the one preset dictionary that is known, if any; only a stream that
/// names it can refer to it.
void read_zlib_stream(BitReader& bits, Sink& output, ByteView dictionary, std::uint64_t limit,
                      Observer& observer);

}  // namespace lzcheck::reference
