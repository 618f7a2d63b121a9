#pragma once

#include "conformance/formats/snappy/builder/chunks.hpp"
#include "fuzz/generator/shrinker.hpp"
#include "lzcheck/codec.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::fuzz::snappy {

using namespace conformance::snappy;

/// A stream in the form that is drawn, edited and shrunk. Any draft can be rendered.
struct Draft {
  bool is_framed = true;  ///< If not, the stream is the raw stream of the first chunk.
  Chunks chunks = {};     ///< At least one. The identifier is among them.

  Built render() const;
  void add_flaw(Random& random);
  void edit(Random& random);
  void shrink(Shrinker& shrinker);
};

/// A valid stream.
Draft draw_draft(bool is_framed, Random& random);

/// As much of a stream as the reference can read.
Draft parse(bool is_framed, ByteView stream, const Settings& settings);

/// Corrects each checksum of a chunk that the reference refuses, up to a fault of another kind.
void mend_checksums(Bytes& stream, const Settings& settings);

}  // namespace lzcheck::fuzz::snappy
