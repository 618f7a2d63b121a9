#pragma once

#include <vector>

#include "conformance/vectors/vector.hpp"
#include "lzcheck/difflz_variant.hpp"

namespace lzcheck::conformance {

std::vector<Vector> difflz_vectors(DifflzVariant variant);

}  // namespace lzcheck::conformance
