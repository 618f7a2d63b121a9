#pragma once

#include "conformance/vectors/encoder_inputs.hpp"

namespace lzcheck::conformance::bytewise {

/// Data at the limits of the byte-aligned formats' fields, and at the ends of their blocks.
std::vector<EncoderInput> field_limit_inputs(const Wanted& wanted);

}  // namespace lzcheck::conformance::bytewise
