#pragma once

#include <optional>

#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::conformance {

/// zlib's output for a stream, or nothing if zlib refuses the stream. Like our decoders, it reads
/// gzip members for as long as ID1 follows, and takes the dictionary and the limit from `settings`.
std::optional<Decoded> zlib_decode(Framing framing, ByteView stream, const Settings& settings = {});

/// The arguments of zlib's deflateInit2, and how often to flush.
struct ZlibChoices {
  int level = 6;
  int strategy = 0;
  int memory_level = 8;
  std::size_t flush_every = SIZE_MAX;
};

Bytes zlib_encode(Framing framing, ByteView data, const ZlibChoices& choices = {});

}  // namespace lzcheck::conformance
