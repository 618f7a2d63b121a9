#pragma once

#include <string>

#include "conformance/registry/registry.hpp"

// Checks for the codecs that use the range coder. Each returns the first failure, or "".
namespace lzcheck::conformance {

/// The family "parse" has at least five vectors, and both encoders write exactly their streams.
std::string missed_parse_vector(const Codec& codec);

/// On damaged streams and under output limits, both decoders give the same data, or the same error
/// message with the same bit offset.
std::string check_exact_errors(const Codec& codec);

}  // namespace lzcheck::conformance
