#pragma once

#include "conformance/grading/comparing_sink.hpp"
#include "conformance/grading/finding.hpp"
#include "conformance/grading/reply.hpp"
#include "conformance/registry/registry.hpp"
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

/// Whether the output of a decoder that accepted the vector is wrong on any reading. One that stops
/// after a member, or passes on what follows the stream, only takes a liberty that has a level.
bool is_false_data(const Traits& traits, const Vector& vector, const ComparingSink& output);

/// Two bytes to fill an output buffer with beforehand. Neither is common in the vectors' data.
inline constexpr std::array<std::uint8_t, 2> markers = {0xA5, 0xD3};

/// The outputs are a decoder's for one stream, in buffers that held either of the markers. Bytes
/// that follow the marker were never written.
std::optional<Finding> exposed_memory(ByteView first, ByteView second);

/// The finding for a subject that refuses valid input. `cause` is "fails to encode", say, and
/// `happened` "failed".
Finding refusal(const Reply& reply, const std::string& cause, const std::string& happened);

/// Calls a user's function with buffers of their exact sizes, so that ASan sees one byte too many.
/// The first 512 KiB of the output buffer hold `marker`. Throws std::length_error if the function
/// claims more output than fits.
std::optional<Bytes> call_function(decltype(&lzcheck_decode) function, ByteView input,
                                   std::size_t capacity, std::uint8_t marker = markers[0]);

/// After call_function() has given a wrong `output`: calls it again with the other marker, to see
/// whether the output holds bytes that the function never wrote.
std::optional<Finding> exposure_in(ByteView output, decltype(&lzcheck_decode) function,
                                   ByteView input, std::size_t capacity);

}  // namespace lzcheck::conformance
