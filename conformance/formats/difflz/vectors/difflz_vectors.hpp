#pragma once

#include <vector>

#include "conformance/vectors/vector.hpp"
#include "conformance/vectors/wanted.hpp"
#include "lzcheck/difflz_variant.hpp"

namespace lzcheck::conformance {

std::vector<Vector> difflz_vectors(DifflzVariant variant, const Wanted& wanted);

}  // namespace lzcheck::conformance
