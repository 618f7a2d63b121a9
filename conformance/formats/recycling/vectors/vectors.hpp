#pragma once

#include "conformance/vectors/vector.hpp"
#include "conformance/vectors/wanted.hpp"

namespace lzcheck::conformance {

/// The bare payloads of `recycle-1` to `recycle-6`.
std::vector<Vector> recycling_vectors(int prototype, const Wanted& wanted);

/// For prototype 2, 3 or 4: a stream that recycles more than it reads, for ever.
Bytes endless_recycling_stream(int prototype);

}  // namespace lzcheck::conformance
