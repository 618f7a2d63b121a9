#include "conformance/formats/deflate/faults/testing/faulty_window.hpp"

#include "lzcheck/limits.hpp"

namespace lzcheck::conformance::faults {

using enum Fault;

namespace {

constexpr std::size_t ring = 32768;

bool is_in_copy(Fault fault) {
  return fault >= distance_32768_wraps_to_0 && fault <= match_across_1_mib_flush_restarts;
}

}  // namespace

Window::Window(Fault fault, ByteView dictionary)
    : FaultyPart(fault), history_(to_bytes(dictionary)) {
  if (has(long_dictionary_keeps_its_start) && history_.size() > ring) history_.resize(ring);
}

void Window::begin_block() {
  if (blocks_++ > 0 && has(history_lost_between_blocks)) history_.clear();
}

void Window::put(std::uint8_t byte) {
  output_.push_back(byte);
  history_.push_back(byte);
}

void Window::literal(std::uint8_t byte) { put(last_literal_ = byte); }

void Window::stored(ByteView bytes) {
  append(output_, bytes);
  if (bytes.empty()) ++empty_stored_blocks_;
  if (bytes.empty() && has(history_lost_at_empty_stored_block)) history_.clear();
  if (has(long_stored_block_keeps_its_start_as_history))
    bytes = bytes.first(std::min(bytes.size(), ring));
  if (!has(stored_data_not_in_history)) append(history_, bytes);
  if (!bytes.empty()) last_literal_ = bytes.back();
}

void Window::check_distance(std::size_t length, std::size_t distance, Path path) const {
  const std::size_t held = history_.size();
  refuse_if(has(distance_32768_refused) && distance == ring);
  refuse_if(has(distance_above_32506_refused) && distance > 32506);
  refuse_if(has(distance_to_first_byte_refused) && distance == held);
  refuse_if(has(distance_checked_against_position_of_16_bits) && distance > held % (1 << 16));
  refuse_if(has(distance_checked_against_position_of_24_bits) && distance > held % (1 << 24));
  const bool unchecked =
      has(distance_before_start_reads_zeros) || has(distance_before_start_clamped) ||
      (has(distance_one_before_start_accepted) && distance == held + 1) ||
      (has(distance_before_start_unchecked_in_fast_loop) && path.in_fast_loop) ||
      has(distance_before_start_repeats_first_byte) || has(distance_before_start_wraps_in_output) ||
      (has(distance_before_start_unchecked_for_long_match) && length > 32) ||
      (has(distance_before_start_unchecked_for_runs) && distance == 1 && length > 8) ||
      (has(distance_before_start_unchecked_after_long_codeword) && path.through_subtable) ||
      (has(empty_blocks_count_as_history) && distance <= held + empty_stored_blocks_) ||
      (has(distance_before_start_unchecked_after_16_kib) && held >= ring / 2) ||
      (has(distance_before_start_unchecked_after_first_block) && blocks_ > 1);
  refuse_if(distance > held && !unchecked);
}

/// How many bytes a copy loads before it stores them.
std::size_t Window::copy_width(std::size_t length, std::size_t distance) const {
  if (has(overlap_copied_as_block) ||
      (has(overlap_by_one_copied_as_block) && length == distance + 1)) {
    return length;
  }
  const bool one_too_wide = (has(word_copy_at_distance_7) && distance == 7) ||
                            (has(vector_copy_at_distance_15) && distance == 15) ||
                            (has(vector_copy_at_distance_31) && distance == 31) ||
                            (has(vector_copy_at_distance_63) && distance == 63) ||
                            (has(vector_copy_at_distance_127) && distance == 127) ||
                            (has(unrolled_copy_at_distance_191) && distance == 191);
  return one_too_wide ? distance + 1 : 1;
}

/// The byte `distance` back. Before the history's start, memory holds zeros.
std::uint8_t Window::back(std::size_t distance) const {
  const std::size_t held = history_.size();
  if (distance == 0 || held == 0) return 0;
  if (distance <= held) return history_[held - distance];
  if (has(distance_before_start_wraps_in_output)) return history_[held - 1 - (distance - 1) % held];
  return has(distance_before_start_repeats_first_byte) ? history_.front() : 0;
}

bool Window::is_lost_at_ring_end(std::size_t index, std::size_t length,
                                 std::size_t distance) const {
  const std::size_t to = (history_.size() - index) % ring;
  const std::size_t from = (to - distance) % ring;
  if (from + index >= ring) {
    if (has(source_across_ring_end)) return true;
    if (has(source_with_two_bytes_past_ring_end) && from + length == ring + 2 && length < 8)
      return true;
  }
  return to + index >= ring &&
         (has(destination_across_ring_end) || (has(short_match_across_ring_end) && length <= 4) ||
          (has(margin_of_64_before_ring_end_one_short) && to == ring - 63 && length == 64));
}

/// Byte `index` of a match whose earlier bytes are written.
std::uint8_t Window::copied_byte(std::size_t index, std::size_t length,
                                 std::size_t distance) const {
  const std::size_t start = history_.size() - index;
  const auto restarted_at = [&](std::size_t place) {
    return back(index + distance - (index - place) % distance);
  };
  const std::size_t width = copy_width(length, distance);
  if (width > 1 && index % width >= distance) return 0;
  if (has(distance_32768_wraps_to_0) && distance == ring) return 0;
  if (has(pattern_of_3_loses_phase_after_16) && distance == 3 && index >= 16)
    return restarted_at(16);
  if (has(pattern_of_11_loses_phase_after_64) && distance == 11 && index >= 64)
    return restarted_at(64);
  if (has(last_byte_of_length_33_not_copied) && length == 33 && index == 32 && distance >= 32)
    return 0;
  if (has(run_repeats_last_literal) && distance == 1) return last_literal_;
  if (has(wide_copy_tramples_oldest_history) && distance > ring - 16 && distance < ring) return 0;
  if (is_lost_at_ring_end(index, length, distance)) return 0;
  if (has(aligned_copy_misses_head_of_63) && start % 64 == 1 && distance == 24 && length > 64 &&
      index == 62) {
    return 0;
  }
  if (has(match_across_1_mib_flush_restarts) && start % mebibyte + index >= mebibyte) {
    return restarted_at(mebibyte - start % mebibyte);
  }
  return back(distance);
}

void Window::match(std::size_t length, std::size_t distance, Path path) {
  check_distance(length, distance, path);
  if (has(distance_before_start_clamped))
    distance = std::max<std::size_t>(1, std::min(distance, history_.size()));
  for (std::size_t index = 0; index < length; ++index) {
    put(is_in_copy(fault()) ? copied_byte(index, length, distance) : back(distance));
  }
}

Bytes Window::finish() {
  if (has(output_size_of_24_bits)) output_.resize(output_.size() % (1 << 24));
  if (has(full_last_buffer_not_flushed) && !output_.empty() && output_.size() % (2 * ring) == 0) {
    output_.resize(output_.size() - 2 * ring);
  }
  return std::move(output_);
}

}  // namespace lzcheck::conformance::faults
