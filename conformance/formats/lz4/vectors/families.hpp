#pragma once

#include "conformance/vectors/vector.hpp"
#include "conformance/vectors/wanted.hpp"

// docs/formats/lz4.md, "Vectors", describes the families.
namespace lzcheck::conformance::lz4 {

std::vector<Vector> block_vectors(const Wanted& wanted);
std::vector<Vector> frame_vectors(const Wanted& wanted);

/// Frames whose input or output passes 2^32 bytes.
std::vector<Vector> large_frame_vectors();

}  // namespace lzcheck::conformance::lz4
