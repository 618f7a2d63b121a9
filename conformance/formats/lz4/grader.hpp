#pragma once

#include "conformance/grading/grade.hpp"

// The levels of docs/formats/lz4.md, "Levels", for any stream.
namespace lzcheck::conformance::lz4 {

Grade grade_block(ByteView stream, Sink& data, const Settings& settings, const MatchLimits& limits);
Grade grade_frames(ByteView stream, Sink& data, const Settings& settings,
                   const MatchLimits& limits);

/// Traits::demands_check. The frame format demands its header's checks, and the block format none.
bool demands_check(const Vector& vector);

}  // namespace lzcheck::conformance::lz4
