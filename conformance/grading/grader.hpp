#pragma once

#include "conformance/grading/grade.hpp"
#include "conformance/registry/coding.hpp"

// The one place that says what a stream is worth. `verify`, `fuzz`, the audit of encoders and
// users' fuzz targets all ask here, and a test holds it to the level of every vector.
namespace lzcheck::conformance {

/// Decodes into `data` with the reference, and grades the stream by its format's rules. `raw` is
/// that of Coding.
Grade grade(const Codec& codec, bool raw, ByteView stream, Sink& data, const Settings& settings,
            const MatchLimits& limits = {});

/// For streams that the reference would take minutes over: only validity is graded, by the side
/// that `coding` names.
Grade grade_validity(const Codec& codec, Source& stream, Sink& data, const Coding& coding);

/// Completes a vector of which the stream, the dictionary and the parameters are set. Its `output`
/// stays if the stream is invalid. None if the stream yields more than `max_output` bytes.
std::optional<Vector> graded(const Codec& codec, bool raw, Vector vector,
                             std::uint64_t max_output = max_payload_data);

}  // namespace lzcheck::conformance
