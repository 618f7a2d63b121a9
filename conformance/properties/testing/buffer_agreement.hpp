#pragma once

#include <string>

#include "conformance/registry/registry.hpp"

// What has to hold for a codec that has buffer coders. Each check uses one coder for all its calls,
// and returns the mismatch, or "".
namespace lzcheck::conformance {

/// Runs a coder whose input and output both end at guard pages, or both start at them.
Decoded run_guarded(const BufferCoder& coder, ByteView input, std::size_t room, bool at_end);

/// The buffer decoder agrees with the reference at every SIMD level, with room that is exact, one
/// byte short, and ample.
std::string buffer_disagreement(const Codec& codec, ByteView stream, const Settings& settings);

/// The buffer encoder writes `stream` within its bound, also after other data and after a refusal.
std::string buffer_encoder_disagreement(const Codec& codec, ByteView data, const Settings& settings,
                                        ByteView stream);

}  // namespace lzcheck::conformance
