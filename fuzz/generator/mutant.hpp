#pragma once

#include "fuzz/generator/sample.hpp"

namespace lzcheck::fuzz {

/// For a codec that uses the container: what our encoder makes of generated data, with at most one
/// mutation. The checksums that cover a mutated field are corrected, so that a decoder gets to that
/// field.
std::unique_ptr<Sample> draw_mutant(const conformance::Requirements& requirements,
                                    const conformance::Capabilities& capabilities, Random& random);

}  // namespace lzcheck::fuzz
