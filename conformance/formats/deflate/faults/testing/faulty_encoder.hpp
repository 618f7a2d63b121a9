#pragma once

#include <memory>

#include "conformance/subjects/subject.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::conformance::faults {

enum class EncoderFault {
  none,
  // Matches
  matches_the_zeros_before_the_data,
  matches_the_zeros_after_the_data,
  reaches_one_past_the_window,
  reaches_past_the_declared_window,
  ignores_the_requested_window,
  length_259,
  leaves_a_tail_of_two,
  positions_wrap_at_65536,
  // Blocks
  nothing_for_no_data,
  stored_block_of_65536,
  no_final_block_at_a_block_edge,
  no_end_of_block_after_a_long_run,
  literal_code_not_limited,
  distance_code_not_limited,
  code_length_code_not_limited,
  loses_a_long_last_codeword,
  lone_distance_gets_no_bits,
  // Framing
  adler32_overflows,
  isize_has_24_bits,
  crc32_skips_a_lone_last_byte,
  byte_after_the_end,
  extra_field_without_subfields,
  dictid_little_endian,
  flush_holds_back_bits,
  // Legal, but unportable
  empty_distance_code,
  declares_32_distance_codes,
  length_258_as_284,
  header_crc,
  empty_second_member,
};

/// An encoder that is correct but for `fault`. It does not take chunks.
std::unique_ptr<Subject> faulty_encoder(EncoderFault fault, Framing framing);

}  // namespace lzcheck::conformance::faults
