#pragma once

#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"

// The encoders of the Deflate family, which write GNU gzip's bytes: docs/formats/deflate.md. That
// of Deflate64 builds on them: docs/formats/deflate64.md. They
// throw UsageError for a level outside 1 to 9, and for a dictionary with gzip or Deflate64.
namespace lzcheck::optimized {

/// Encodes in bounded memory.
void encode(Framing framing, Source& input, Sink& output, const Settings& settings = {});

Bytes encode(Framing framing, ByteView data, const Settings& settings = {});

}  // namespace lzcheck::optimized
