#pragma once

#include <vector>

#include "conformance/vectors/vector.hpp"

// Bare payloads, whose data is known from the messages that they are built of.
namespace lzcheck::conformance {

std::vector<Vector> lz77_vectors();
std::vector<Vector> lzss_vectors();

}  // namespace lzcheck::conformance
