#pragma once

#include "conformance/vectors/vector.hpp"

// docs/formats/snappy.md, "Vectors", describes the families.
namespace lzcheck::conformance::snappy {

std::vector<Vector> raw_vectors();
std::vector<Vector> framed_vectors();

/// Framed streams whose input or output passes 2^32 bytes.
std::vector<Vector> large_framed_vectors();

}  // namespace lzcheck::conformance::snappy
