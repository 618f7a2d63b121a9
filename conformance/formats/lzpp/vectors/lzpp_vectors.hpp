#pragma once

#include <vector>

#include "conformance/vectors/vector.hpp"
#include "conformance/vectors/wanted.hpp"

namespace lzcheck::conformance {

std::vector<Vector> lzpp_vectors(const Wanted& wanted);

}  // namespace lzcheck::conformance
