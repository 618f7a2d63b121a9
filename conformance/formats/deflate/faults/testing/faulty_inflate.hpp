#pragma once

#include "conformance/formats/deflate/faults/testing/faulty_header.hpp"

namespace lzcheck::conformance::faults {

/// Decodes one Deflate stream, up to the byte boundary after it.
Bytes faulty_inflate(Fault fault, Input& input, ByteView dictionary);

/// The same, with code tables that an earlier gzip member may have used.
Bytes faulty_inflate(Fault fault, Input& input, ByteView dictionary, BlockCodes& codes);

}  // namespace lzcheck::conformance::faults
