#pragma once

#include "conformance/vectors/encoder_inputs.hpp"

namespace lzcheck::conformance {

/// Inputs aimed at Deflate's codes, block types and window, and at how its encoders buffer tokens.
std::vector<EncoderInput> deflate_encoder_inputs(const Wanted& wanted = {});

/// The same, and inputs at the limits of Deflate64's lengths and distances.
std::vector<EncoderInput> deflate64_encoder_inputs(const Wanted& wanted = {});

std::vector<InputKind> deflate_input_kinds();

}  // namespace lzcheck::conformance
