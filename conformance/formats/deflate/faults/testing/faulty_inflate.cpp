#include "conformance/formats/deflate/faults/testing/faulty_inflate.hpp"

#include "conformance/formats/deflate/faults/testing/faulty_window.hpp"
#include "lzcheck/limits.hpp"

namespace lzcheck::conformance::faults {
namespace {

using enum Fault;

class Inflater : FaultyPart {
 public:
  Inflater(Fault fault, Input& input, BlockCodes& codes, ByteView dictionary)
      : FaultyPart(fault), input_(input), codes_(codes), window_(fault, dictionary) {}

  Bytes run() {
    try {
      read_blocks();
    } catch (const EndOfInput&) {
      if (!has(fault_that_accepts_cut_) &&
          !(has(cut_ignored_once_output_is_flushed) && is_flushed()))
        throw;
      return window_.finish();
    } catch (const Refusal&) {
      if (!has(fault_ignored_once_output_is_flushed) || !is_flushed()) throw;
      return window_.finish();
    }
    refuse_if(has(spare_bit_needed) && input_.bits_left() == 0);
    const bool padded_with_ones = input_.align() != 0;
    refuse_if(padded_with_ones && has(last_padding_must_be_zero));
    refuse_if(padded_with_ones && has(padding_left_over_between_members) &&
              input_.bits_left() > 64);
    refuse_if(has(spare_byte_needed) && input_.bits_left() == 0);
    refuse_if(has(ratio_above_1024_refused) && window_.size() / 1024 > input_.bytes().size());
    return window_.finish();
  }

 private:
  bool is_flushed() const { return window_.size() >= mebibyte; }

  void read_blocks() {
    std::size_t empty_blocks = 0;
    for (std::size_t blocks = 0; !last_block_; ++blocks) {
      refuse_if(has(block_count_of_16_bits) && blocks > 65535);
      if (has(blocks_stop_at_last_4_bytes) && input_.bits_left() == 32) return;
      if (has(blocks_stop_at_last_8_bytes) && input_.bits_left() == 64) return;
      fault_that_accepts_cut_ = blocks == 0 ? empty_input_accepted : end_between_blocks_accepted;
      const std::size_t before = window_.size();
      read_block();
      empty_blocks = window_.size() == before ? empty_blocks + 1 : 0;
      refuse_if(has(many_empty_blocks_refused) && empty_blocks > 1000);
    }
  }

  void read_block() {
    last_block_ = input_.bit() == 1 || has(only_first_block_read);
    const std::uint32_t type = input_.bits(2);
    window_.begin_block();
    if (type == 0 || (type == 3 && has(type_3_read_as_stored))) {
      read_stored();
    } else if (type == 1 || (type == 3 && has(type_3_read_as_fixed))) {
      codes_.load_fixed();
      read_symbols();
    } else if (type == 2 || has(type_3_read_as_dynamic)) {
      fault_that_accepts_cut_ = end_in_dynamic_header_accepted;
      codes_.read_dynamic(input_);
      refuse_if(read_symbols() == 0 && has(empty_dynamic_block_refused));
    } else {
      refuse_if(!has(type_3_skipped));
    }
  }

  bool nlen_passes(std::uint32_t len, std::uint32_t nlen) const {
    if (has(nlen_unchecked) || (has(nlen_unchecked_when_empty) && len == 0)) return true;
    if (has(nlen_equal_to_len_accepted) && nlen == len) return true;
    if (has(nlen_checked_by_disjoint_bits)) return (len & nlen) == 0;
    const std::uint32_t checked = has(nlen_low_byte_unchecked)    ? 0xFF00
                                  : has(nlen_high_byte_unchecked) ? 0x00FF
                                                                  : 0xFFFF;
    return ((len ^ nlen) & checked) == checked;
  }

  void read_stored() {
    fault_that_accepts_cut_ = end_in_stored_header_accepted;
    const bool aligned = input_.offset() % 8 == 0;
    refuse_if(input_.align() != 0 && has(stored_padding_must_be_zero));
    if (aligned && has(alignment_skips_a_whole_byte)) input_.bits(8);
    // After loading 15 bits for a short end-of-block codeword, a whole byte is still buffered.
    if (has(buffered_byte_lost_before_stored_block) && end_of_block_bits_ <= 2) input_.bits(8);
    refuse_if(has(stored_header_across_input_buffers) && input_.spans_buffers(32));
    const std::uint32_t len = input_.bits(16);
    refuse_if(!nlen_passes(len, input_.bits(16)) &&
              !(has(nlen_unchecked_when_aligned) && aligned) &&
              !(has(nlen_unchecked_after_stored_block) && input_.offset() == stored_end_ + 40));
    // After a 1-bit codeword, the bit buffer already holds bytes beyond a 1-byte stored block.
    refuse_if(has(five_buffered_bytes_lost_with_short_stored_block) && end_of_block_bits_ == 1 &&
              len == 1);
    refuse_if((has(len_is_signed) && len > 32767) || (has(len_65535_refused) && len == 65535));
    if (len == 0) {
      refuse_if(has(empty_stored_block_refused));
      if (has(empty_stored_block_ends_stream)) last_block_ = true;
      if (has(empty_stored_block_loses_bfinal)) last_block_ = false;
    }
    fault_that_accepts_cut_ = end_in_stored_data_accepted;
    const bool is_clamped = has(stored_data_stops_at_last_8_bytes) && input_.bits_left() >= 64;
    Bytes bytes(is_clamped ? std::min<std::size_t>(len, input_.bits_left() / 8 - 8) : len);
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(input_.bits(8));
    window_.stored(bytes);
    stored_end_ = input_.offset();
  }

  /// Refills the bit buffer where the faulty decoder would. `literals` counts those since the last.
  void refill_before_symbol(std::size_t& literals) {
    const std::size_t between_refills = has(bit_buffer_not_refilled_between_four_literals) ? 4 : 2;
    if (has(bit_buffer_not_refilled_between_four_literals) ||
        has(bit_buffer_not_refilled_between_literal_and_match)) {
      literals %= between_refills;
      if (literals == 0) input_.refill(56);
    }
    if (has(bit_buffer_of_32_bits_for_a_match)) input_.refill(32);
    if (has(bit_buffer_one_short_for_the_widest_match)) input_.refill(47);
  }

  /// Returns the count of literals and matches.
  std::size_t read_symbols() {
    for (std::size_t count = 0, literals = 0;; ++count) {
      refuse_if(has(symbol_count_of_16_bits) && count > 65535);
      if (has(symbols_stop_at_last_8_bytes) && input_.bits_left() == 64) return count;
      fault_that_accepts_cut_ = end_between_symbols_accepted;
      refill_before_symbol(literals);
      const std::size_t start = input_.offset();
      const unsigned symbol = codes_.literals().decode(input_);
      const std::size_t codeword_bits = input_.offset() - start;
      if (has(codes_checked_at_first_use) && symbol != 256) codes_.check_literals();
      if (symbol < 256) {
        refuse_if(symbol == 255 && has(literal_ff_taken_for_end_of_input));
        window_.literal(static_cast<std::uint8_t>(symbol));
        ++literals;
      } else if (symbol == 256 || (symbol == 286 && has(symbol_286_ends_block))) {
        end_of_block_bits_ = codeword_bits;
        input_.refill();
        return count;
      } else {
        if (has(bit_buffer_not_refilled_between_four_literals)) input_.refill();
        fault_that_accepts_cut_ = end_in_match_accepted;
        read_match(symbol, codeword_bits);
        literals = 0;
      }
    }
  }

  void read_match(unsigned symbol, std::size_t codeword_bits) {
    if (has(distance_code_checked_at_first_match)) codes_.check_distances();
    const std::size_t length = read_length(symbol);
    // A 12-bit table has an entry for each value of 5 extra bits after a 7-bit codeword; the fault
    // leaves out the last.
    refuse_if(has(inlined_extra_bits_lose_last_value) && codeword_bits == 7 && length == 226);
    const std::size_t distance = read_distance();
    window_.match(length, distance, {input_.bits_left() / 8 >= 32, distance_bits_ > 8});
  }

  std::size_t read_length(unsigned symbol) {
    if (symbol > 285) {
      if (symbol == 286 && has(symbol_286_read_as_length_0)) return 0;
      refuse_if(!has(symbol == 286 ? symbol_286_read_as_258 : symbol_287_read_as_258));
      return 258;
    }
    if (symbol == 285 && has(length_285_takes_extra_bits)) return 3 + input_.bits(16);
    reference::SymbolRange range = reference::length_ranges[symbol - 257];
    if (range.base == 227 && has(length_base_227_mistyped)) range.base = 226;
    const std::size_t length = range.base + input_.bits(range.extra_bits);
    if (symbol == 284 && length == 258) {
      refuse_if(has(length_284_plus_31_refused));
      if (has(length_284_plus_31_read_as_257)) return 257;
    }
    return has(length_of_8_bits) ? length % 256 : length;
  }

  std::size_t read_distance() {
    const std::size_t start = input_.offset();
    unsigned symbol = codes_.distances().decode(input_);
    distance_bits_ = input_.offset() - start;
    if (symbol == 30 && has(distance_30_read_as_29)) symbol = 29;
    if (symbol >= 30) {
      refuse_if(!has(symbol == 30 ? distance_30_read_as_deflate64 : distance_31_read_as_deflate64));
      return (symbol == 30 ? 32769 : 49153) + input_.bits(14);
    }
    reference::SymbolRange range = reference::distance_ranges[symbol];
    if (range.base == 12289 && has(distance_base_12289_mistyped)) range.base = 12288;
    const std::size_t visible =
        has(extra_bits_read_through_16_bit_window) ? 16 - input_.offset() % 8 : 16;
    refuse_if(has(extra_bits_across_input_buffers) && range.extra_bits == 13 &&
              input_.spans_buffers(13));
    const std::size_t distance =
        range.base + input_.bits(range.extra_bits) % (std::size_t{1} << visible);
    return has(widest_distance_in_subtable_wraps) && distance_bits_ > 8 ? distance % 32768
                                                                        : distance;
  }

  Input& input_;
  BlockCodes& codes_;
  Window window_;
  bool last_block_ = false;
  std::size_t stored_end_ = SIZE_MAX / 2;
  std::size_t end_of_block_bits_ = SIZE_MAX;
  std::size_t distance_bits_ = 0;
  Fault fault_that_accepts_cut_ = empty_input_accepted;  ///< At the current position.
};

}  // namespace

Bytes faulty_inflate(Fault fault, Input& input, ByteView dictionary) {
  BlockCodes codes(fault);
  return faulty_inflate(fault, input, dictionary, codes);
}

Bytes faulty_inflate(Fault fault, Input& input, ByteView dictionary, BlockCodes& codes) {
  return Inflater(fault, input, codes, dictionary).run();
}

}  // namespace lzcheck::conformance::faults
