#pragma once

#include <vector>

#include "conformance/vectors/vector.hpp"

namespace lzcheck::conformance {

/// Bare payloads. Each window is simple enough that its codewords are written out here, and not
/// computed by a codec.
std::vector<Vector> substring_vectors();

}  // namespace lzcheck::conformance
