#pragma once

#include "conformance/grading/finding.hpp"
#include "conformance/grading/reply.hpp"
#include "conformance/runner/case.hpp"

// What a sequence of calls is held to, beyond the right data: docs/adapters.md.
namespace lzcheck::conformance {

/// The grade of a decoder's case. The variants of a vector ask for it in a row, so each thread
/// keeps its last one, which is valid until its next call.
const Grade& grade_of(const Requirements& requirements, const Vector& vector);

/// The same for the first `size` bytes of the stream.
Grade grade_of(const Requirements& requirements, const Vector& vector, std::uint64_t size);

/// The subject was given only the first `size` bytes of a valid stream.
std::optional<Finding> check_cut(const Requirements& requirements, const Vector& vector,
                                 std::uint64_t size, const Reply& reply);

/// It had delivered `delivered` bytes when it wanted more than `given` bytes of the stream.
std::optional<Finding> check_pause(const Grade& grade, std::uint64_t given,
                                   std::uint64_t delivered);

std::optional<Finding> check_header(const HeaderFields& expected, std::uint64_t room,
                                    const HeaderFields& actual);

std::optional<Finding> check_bound(const CallOptions& call, const Reply& reply,
                                   std::uint64_t stream_size);

struct Flush {
  std::uint64_t data_size;    ///< What was written before it.
  std::uint64_t stream_size;  ///< What the encoder had given out after it.
  bool is_full;
};

std::vector<Flush> flushes_of(const CallOptions& call, const Reply& reply);

}  // namespace lzcheck::conformance
