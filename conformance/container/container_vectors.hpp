#pragma once

#include <optional>
#include <vector>

#include "conformance/registry/registry.hpp"

// `codec` is always one that uses the container.
namespace lzcheck::conformance {

/// The vector of a bare payload as a container of one frame, with the same id, expectation, output
/// and kind of error. Its parameters move into the header. An invalid payload gets the size and CRC
/// of `output`, so that only the codec's own check can refuse it.
///
/// Returns nothing where the vector has no meaning in a frame: bytes follow the payload, it rests
/// on the output limit, or it is too large.
std::optional<Vector> in_container(const Codec& codec, const Vector& bare);

/// The vectors of the container itself, "CODEC/container/CASE", with payloads of `codec`. `bare`
/// are the codec's own vectors.
std::vector<Vector> container_vectors(const Codec& codec, const std::vector<Vector>& bare,
                                      const Wanted& wanted = {});

}  // namespace lzcheck::conformance
