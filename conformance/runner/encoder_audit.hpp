#pragma once

#include "conformance/grading/finding.hpp"
#include "conformance/runner/case.hpp"

// The checks on what an encoder wrote for the data in `vector.output`.
namespace lzcheck::conformance {

/// Decodes strictly: exact data, the declared window respected, right trailers, and nothing after
/// the end.
Finding audit_encoding(const Requirements& requirements, const Vector& vector,
                       const CallOptions& call, Source& stream);

/// `flushed`, the output up to a flush, has to yield the `size` bytes that came before the flush.
std::optional<Finding> audit_flush(const Requirements& requirements, const Vector& vector,
                                   std::uint64_t size, ByteView flushed);

/// The stream has to be the one that our encoder writes.
std::optional<Finding> audit_exactness(const Requirements& requirements, const Vector& vector,
                                       const CallOptions& call, ByteView stream);

}  // namespace lzcheck::conformance
