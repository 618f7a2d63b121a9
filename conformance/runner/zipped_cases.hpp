#pragma once

#include "conformance/grading/finding.hpp"
#include "conformance/runner/case.hpp"

// Cases under `--zip`, for programs that take a stream only inside a ZIP file.
namespace lzcheck::conformance {

/// A ZIP file whose one entry is the vector's stream. For an invalid stream its size and CRC-32 are
/// those of the lenient reading, or of the data before the fault, so that they do not hide it.
Content zipped(const Requirements& requirements, const Vector& vector);

/// Replaces an encoder's ZIP file with the stream of its first entry. Returns a finding if that
/// settles the case: the file is faulty, or it rightly stores the data as it is.
std::optional<Finding> unzip(const Requirements& requirements, const Vector& vector, Bytes& file);

}  // namespace lzcheck::conformance
