#pragma once

#include "bench/suite/job.hpp"
#include "conformance/registry/registry.hpp"
#include "lzcheck/limits.hpp"

// Our optimized code as the coders that jobs take. Each codec has to outlive its coder.
namespace lzcheck::bench {

inline constexpr std::size_t chunk_size = 64 * kibibyte;

/// In memory, without the container. Unlike a peer's, their time includes allocating state and
/// output.
Coder encoder(const conformance::Codec& codec, int level);
Coder decoder(const conformance::Codec& codec);

/// For a codec that has buffer coders: see into_buffer().
Coder buffer_encoder(const conformance::Codec& codec, int level);
Coder buffer_decoder(const conformance::Codec& codec);

/// From a Source in pieces of `chunk_size` to a Sink.
Coder stream_decoder(const conformance::Codec& codec);

/// Whether the codec decodes the whole output to the plain data.
Check restores(const conformance::Codec& codec);

/// In the container, from a Source in pieces of `chunk_size` to a Sink.
Coder compressor(const conformance::Codec& codec, unsigned threads);
Coder decompressor(const conformance::Codec& codec, unsigned threads);
Check container_restores(const conformance::Codec& codec);

using Checksum = std::uint32_t (*)(ByteView);

/// Times `checksum`, once it has been held to `reference`.
Preparation summing(Checksum checksum, Checksum reference);

}  // namespace lzcheck::bench
