#pragma once

#include <optional>

#include "conformance/formats/deflate/faults/testing/faulty_input.hpp"

namespace lzcheck::conformance::faults {

/// A decoder that is correct but for `fault`. Returns nothing where it refuses the stream.
std::optional<Bytes> faulty_decode(Fault fault, Framing framing, ByteView stream,
                                   ByteView dictionary);

Bytes faulty_zlib(Fault fault, Input& input, ByteView dictionary);
Bytes faulty_gzip(Fault fault, Input& input);

}  // namespace lzcheck::conformance::faults
