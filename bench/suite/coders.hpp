#pragma once

#include "bench/formats/deflate/peer_libraries.hpp"
#include "bench/suite/job.hpp"
#include "conformance/registry/registry.hpp"

// Our optimized code in the shape that jobs take. Each codec has to outlive its coder.
namespace lzcheck::bench {

/// In memory and bare. Unlike a peer's, their time includes allocating state and output.
Coder encoder(const conformance::Codec& codec, int level);
Coder decoder(const conformance::Codec& codec);

/// From a Source of 64 KiB chunks to a Sink.
Coder stream_decoder(const conformance::Codec& codec);

/// Decoder::step, between buffers of 64 KiB.
Coder step_decoder(Framing framing);

/// Whether the codec decodes the whole output to the plain data.
Check restores(const conformance::Codec& codec);

/// In the container, from a Source of 64 KiB chunks to a Sink.
Coder compressor(const conformance::Codec& codec, unsigned threads);
Coder decompressor(const conformance::Codec& codec, unsigned threads);
Check container_restores(const conformance::Codec& codec);

Coder summer(Checksum checksum);
Check sums_to(Checksum checksum);

}  // namespace lzcheck::bench
