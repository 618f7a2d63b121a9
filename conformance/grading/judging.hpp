#pragma once

#include "conformance/grading/comparing_sink.hpp"
#include "conformance/grading/finding.hpp"
#include "conformance/grading/reply.hpp"
#include "lzcheck/fuzz.h"

// From what a decoder did with a graded stream to a finding, alike for a command, an adapter and a
// function in the same process.
namespace lzcheck::conformance {

/// `output` was compared with the vector's. `buffer` is the size of the decoder's output buffer,
/// if that has no room to spare.
Finding judge_decoding(const Vector& vector, const Reply& reply, const ComparingSink& output,
                       std::optional<std::uint64_t> buffer = {});

/// The same for a function that returns the data, or nothing to reject the stream.
Finding judge_decoding(const Vector& vector, const std::optional<Bytes>& result);

/// The finding for a subject that refuses valid input. `cause` is "fails to encode", say, and
/// `happened` "failed".
Finding refusal(const Reply& reply, const std::string& cause, const std::string& happened);

/// Calls a user's function with buffers of their exact sizes, so that ASan sees one byte too many.
/// Throws std::length_error if it claims more output than fits.
std::optional<Bytes> call_function(decltype(&lzcheck_decode) function, ByteView input,
                                   std::size_t capacity);

}  // namespace lzcheck::conformance
