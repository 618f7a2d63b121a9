#pragma once

#include "conformance/vectors/vector.hpp"
#include "fuzz/formats/deflate/draft.hpp"

namespace lzcheck::fuzz::draft {

/// Writes the draft, and has the grader say what it is.
conformance::Vector judge(Draft draft);

}  // namespace lzcheck::fuzz::draft
