#pragma once

#include <optional>
#include <vector>

#include "conformance/vectors/vector.hpp"
#include "conformance/vectors/wanted.hpp"

namespace lzcheck::conformance {

/// Bare payloads. Each window is simple enough that its codewords are written out here, and not
/// computed by a codec. With `window_bits`, as Codec::vectors_for.
std::vector<Vector> substring_vectors(const Wanted& wanted,
                                      std::optional<unsigned> window_bits = {});

/// The data in stored blocks.
Bytes stored_substring_payload(ByteView data);

}  // namespace lzcheck::conformance
