#pragma once

#include "conformance/vectors/encoder_inputs/families.hpp"

// The families and kinds of encoder inputs that are Deflate's own.
namespace lzcheck::conformance::encoder_data {

/// Bytes that take 9 bits each in the fixed code, with no match among them.
Bytes costly_literals(std::size_t size, std::uint64_t seed);

/// Noise, then nothing but matches that are as far away as the size and the window allow.
Bytes costly_matches(std::size_t size, std::uint64_t seed);

/// Data on which two block types cost about the same.
Bytes on_any_border(std::size_t size, std::uint64_t seed);

void add_costly_runs(Inputs& inputs);
void add_longest_codewords(Inputs& inputs);
void add_buffer_edges(Inputs& inputs);
void add_header_shapes(Inputs& inputs);
void add_block_type_borders(Inputs& inputs);
void add_deflate64_limits(Inputs& inputs);

}  // namespace lzcheck::conformance::encoder_data
