#pragma once

#include <vector>

#include "conformance/vectors/vector.hpp"

namespace lzcheck::conformance {

/// Bare payloads. Each window is so plain that its code can be written down, not computed.
std::vector<Vector> substring_vectors();

}  // namespace lzcheck::conformance
