#pragma once

#include "fuzz/generator/sample.hpp"

namespace lzcheck::fuzz {

/// For a codec of the container: what our encoder makes of generated data, with at most one
/// mutation. The checks round a mutated field are mended, so that a decoder gets to that field.
std::unique_ptr<Sample> draw_mutant(const conformance::Requirements& requirements,
                                    const conformance::Capabilities& capabilities, Random& random);

}  // namespace lzcheck::fuzz
