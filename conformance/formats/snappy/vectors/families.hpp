#pragma once

#include "conformance/vectors/vector.hpp"
#include "conformance/vectors/wanted.hpp"

// docs/formats/snappy.md, "Vectors", describes the families.
namespace lzcheck::conformance::snappy {

std::vector<Vector> raw_vectors(const Wanted& wanted);
std::vector<Vector> framed_vectors(const Wanted& wanted);

/// Framed streams whose input or output passes 2^32 bytes.
std::vector<Vector> large_framed_vectors();

}  // namespace lzcheck::conformance::snappy
