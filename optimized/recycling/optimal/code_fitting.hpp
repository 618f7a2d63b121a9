#pragma once

#include "optimized/recycling/resolution.hpp"

namespace lzcheck::optimized::recycling {

/// Gives a dynamic block the distance code that suits the choices it leads to, then makes it a
/// fixed or stored block if that is expected to be smaller.
void fit_codes(Block& block, const BlockCandidates& candidates);

}  // namespace lzcheck::optimized::recycling
