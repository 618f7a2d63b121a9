#pragma once

#include <vector>

#include "conformance/vectors/vector.hpp"

namespace lzcheck::conformance {

std::vector<Vector> lzpp_vectors();

}  // namespace lzcheck::conformance
