#pragma once

#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"

// The decoders of the Deflate family. They throw DataError for the first fault in the stream.
namespace lzcheck::optimized {

/// Decodes in bounded memory, and returns the number of input bytes consumed. Before an error is
/// thrown, `output` receives all the data that precedes it.
std::uint64_t decode(Framing framing, Source& input, Sink& output, const Settings& settings = {});

Decoded decode(Framing framing, ByteView stream, const Settings& settings = {});

/// Decodes as `decode` does, with the buffer's size as one more output limit. It keeps its own copy
/// of the dictionary, and once it is made it allocates only to throw.
BufferCoder buffer_decoder(Framing framing, const Settings& settings = {});

}  // namespace lzcheck::optimized
