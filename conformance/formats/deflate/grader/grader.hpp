#pragma once

#include "conformance/grading/grade.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::conformance {

/// The Grader of the Deflate family. A stream gets the level that docs/vectors.md gives to the
/// lightest thing in it.
Grade grade_deflate(Framing framing, ByteView stream, Sink& data, const Settings& settings,
                    const MatchLimits& limits);

}  // namespace lzcheck::conformance
