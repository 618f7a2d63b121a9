#pragma once

#include <vector>

#include "conformance/vectors/vector.hpp"
#include "conformance/vectors/wanted.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::conformance {

/// The default vectors of deflate, zlib or gzip. docs/vectors.md describes the families.
std::vector<Vector> deflate_vectors(Framing framing, const Wanted& wanted = {});

/// Those whose input or output passes 2^31 or 2^32 bytes, or that take seconds to decode.
std::vector<Vector> large_deflate_vectors(Framing framing);

}  // namespace lzcheck::conformance
