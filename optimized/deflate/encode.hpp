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

/// The room that `buffer_encoder` needs for any `data_size` bytes, with any framing and settings.
/// It is SIZE_MAX if that would overflow.
std::size_t deflate_bound(std::size_t data_size);

/// Writes the same bytes as `encode`, and allocates nothing once it is made. It keeps its own copy
/// of the dictionary, and throws UsageError for a buffer that is smaller than `deflate_bound`.
BufferCoder buffer_encoder(Framing framing, const Settings& settings = {});

}  // namespace lzcheck::optimized
