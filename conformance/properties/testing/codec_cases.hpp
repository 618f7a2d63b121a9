#pragma once

#include <cstddef>

#include "conformance/registry/registry.hpp"
#include "support/testing/property.hpp"

// Generators of the cases that every codec has to pass, with random settings and chunk sizes.
namespace lzcheck::conformance {

/// `size` bytes of data, for which both sides write the same stream and read it back.
PropertyCase round_trip_case(const Codec& codec, std::size_t size, Random& random);

/// A stream for `size` bytes of data that may have flipped bits, a cut, or noise after it. Both
/// decoders have to agree on it. It is the damaged stream that shrinks.
PropertyCase damaged_stream_case(const Codec& codec, std::size_t size, Random& random);

}  // namespace lzcheck::conformance
