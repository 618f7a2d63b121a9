#pragma once

#include <string>
#include <vector>

#include "conformance/vectors/content.hpp"

namespace lzcheck::conformance {

/// Data that is made to hurt an encoder.
struct EncoderInput {
  std::string name;  ///< "GROUP/CASE"
  std::string description;
  Content data;
};

std::vector<EncoderInput> encoder_inputs();

/// Past 2^31 and 2^32 bytes.
std::vector<EncoderInput> large_encoder_inputs();

}  // namespace lzcheck::conformance
