#pragma once

#include <span>

#include "conformance/formats/deflate/faults/testing/faulty_encoder.hpp"
#include "lzcheck/token.hpp"
#include "reference/deflate/bit_sink.hpp"

namespace lzcheck::conformance::faults {

void write_dynamic_block(EncoderFault fault, std::span<const Token> tokens, bool is_final,
                         reference::BitSink& bits);

}  // namespace lzcheck::conformance::faults
