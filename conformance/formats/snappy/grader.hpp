#pragma once

#include "conformance/grading/grade.hpp"

// The levels of docs/formats/snappy.md, "Levels", for any stream.
namespace lzcheck::conformance::snappy {

Grade grade_raw(ByteView stream, Sink& data, const Settings& settings, const MatchLimits& limits);
Grade grade_framed(ByteView stream, Sink& data, const Settings& settings,
                   const MatchLimits& limits);

/// Traits::demands_check. The texts call bad offsets illegal, and demand the identifier and the
/// refusal of reserved chunks.
bool demands_check(const Vector& vector);

}  // namespace lzcheck::conformance::snappy
