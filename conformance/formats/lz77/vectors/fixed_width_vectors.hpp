#pragma once

#include <optional>
#include <vector>

#include "conformance/formats/lz77/vectors/fixed_width_payload.hpp"
#include "conformance/vectors/vector.hpp"
#include "conformance/vectors/wanted.hpp"

// Bare payloads, whose data is known from the messages that they are built of.
namespace lzcheck::conformance {

/// With `given`, as Codec::vectors_for.
std::vector<Vector> fixed_width_vectors(FixedFormat format, const Wanted& wanted,
                                        std::optional<FixedFields> given = {});

}  // namespace lzcheck::conformance
