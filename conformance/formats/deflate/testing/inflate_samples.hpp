#pragma once

#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::conformance {

struct InflateSample {
  Framing framing;
  Bytes stream = {};
  Bytes dictionary = {};
};

/// A valid stream for `data`, from zlib with random choices. A gzip stream has random header
/// fields, and may have two members.
InflateSample zlib_sample(ByteView data, Random& random);

/// One dynamic block with random codes, and `size` bytes of noise after its header. Noise is a
/// valid body under a complete code and a full dictionary, and has tokens that no encoder would
/// choose. Its data is not known, and it may end early or not at all.
InflateSample random_code_sample(std::size_t size, Random& random);

/// Flips, replaces, drops or adds a few bytes, as often among the headers as elsewhere.
void mutate(Bytes& stream, Random& random);

}  // namespace lzcheck::conformance
