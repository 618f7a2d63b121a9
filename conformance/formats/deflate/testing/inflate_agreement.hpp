#pragma once

#include <string>

#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::conformance {

/// The most input, and the most output space, that one call gets. Each call draws its own sizes.
struct Chunking {
  std::size_t input;
  std::size_t output;
};

Chunking random_chunking(Random& random);

/// How the optimized decoder differs from the reference, or "". It runs at every SIMD level: in one
/// shot, from a Source, and step by step, with input that ends at a guard page. Data, consumed
/// count, kind of error, its offset and the data before it all count.
std::string inflate_disagreement(Framing framing, ByteView stream, const Settings& settings,
                                 Chunking chunking);

/// How zlib differs from the optimized decoder, or "".
std::string zlib_disagreement(Framing framing, ByteView stream, const Settings& settings);

}  // namespace lzcheck::conformance
