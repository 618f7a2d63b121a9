#pragma once

#include "conformance/faults/testing/faulty_input.hpp"

namespace lzcheck::conformance::faults {

/// Decodes one Deflate stream, up to the byte boundary after it.
Bytes faulty_inflate(Fault fault, Input& input, ByteView dictionary);

}  // namespace lzcheck::conformance::faults
