#include "conformance/formats/deflate/faults/testing/faulty_header.hpp"

#include <algorithm>

namespace lzcheck::conformance::faults {

using enum Fault;

namespace {

/// Overwrites the start of `older` with `lengths`, and keeps the rest.
CodeLengths written_over(const CodeLengths& lengths, CodeLengths older) {
  older.resize(std::max(older.size(), lengths.size()));
  std::ranges::copy(lengths, older.begin());
  return older;
}

}  // namespace

BlockCodes::BlockCodes(Fault fault)
    : FaultyPart(fault),
      literals_(fault, Alphabet::literals, {}),
      distances_(fault, Alphabet::distances, {}) {}

void BlockCodes::reset() {
  if (has(fixed_codes_not_reloaded_in_later_member)) {
    fixed_loaded_ = fixed_ever_loaded_;
  } else {
    *this = BlockCodes(fault());
  }
}

void BlockCodes::load_fixed() {
  if (has(fixed_codes_not_reloaded_after_dynamic) ? fixed_ever_loaded_ : fixed_loaded_) return;
  CodeLengths lengths = reference::fixed_literal_lengths();
  if (has(fixed_code_boundary_at_143)) std::swap(lengths[143], lengths[144]);
  literals_ = Code(fault(), Alphabet::literals, lengths);
  distances_ = Code(fault(), Alphabet::distances, reference::fixed_distance_lengths());
  fixed_loaded_ = fixed_ever_loaded_ = true;
}

void BlockCodes::read_dynamic(Input& input) {
  const std::size_t start = input.offset();
  refuse_if(has(dynamic_counts_across_input_buffers) && input.spans_buffers(14));
  const unsigned hlit = input.bits(5) + 257;
  const unsigned hdist = input.bits(5) + 1;
  const unsigned hclen = input.bits(4) + 4;
  refuse_if((hlit == 287 && !has(hlit_287_accepted)) || (hlit == 288 && !has(hlit_288_accepted)));
  refuse_if((hlit == 286 && has(hlit_286_refused)) || (hlit == 257 && has(hlit_257_refused)));
  refuse_if(hdist >= 30 && has(hdist_30_refused));
  refuse_if((hclen == 19 && has(hclen_19_refused)) || (hclen <= 5 && has(hclen_5_refused)));

  const Code code = read_code_length_code(input, hclen);
  const CodeLengths both = read_lengths(input, code, hlit, hlit + hdist);
  refuse_if(has(header_longer_than_256_bytes_refused) && (input.offset() - start) / 8 > 256);
  build({both.begin(), both.begin() + hlit}, {both.begin() + hlit, both.end()});
}

Code BlockCodes::read_code_length_code(Input& input, unsigned count) {
  auto order = reference::code_length_order;
  if (has(code_length_order_swaps_last_two)) std::swap(order[17], order[18]);
  if (!has(code_length_lengths_left_over)) code_length_lengths_.assign(19, 0);
  // A 64-bit load from a byte boundary yields 57 to 64 unread bits, less one for a sentinel.
  if (has(code_length_code_read_from_one_word)) input.refill(63 - input.offset() % 8);
  for (unsigned i = 0; i < count; ++i) code_length_lengths_[order[i]] = input.bits(3);
  input.refill();
  Code code(fault(), Alphabet::code_lengths, code_length_lengths_);
  code.check();
  return code;
}

CodeLengths BlockCodes::read_lengths(Input& input, const Code& code, std::size_t literal_count,
                                     std::size_t total) {
  CodeLengths lengths;
  for (unsigned last_symbol = 0; lengths.size() < total;) {
    refuse_if(has(widest_code_length_step_must_fit_in_input) && input.bits_left() < 14);
    if (has(code_length_step_read_through_20_bit_window)) input.refill(20 - input.offset() % 8);
    const unsigned symbol = code.decode(input);
    if (symbol < 16) {
      lengths.push_back(last_explicit_length_ = symbol);
    } else {
      const reference::SymbolRange range = reference::repeat_ranges[symbol - 16];
      const std::size_t count = checked_count(symbol, range.base + input.bits(range.extra_bits),
                                              lengths.size(), literal_count, total);
      lengths.insert(lengths.end(), count,
                     symbol == 16 ? repeated_length(lengths, literal_count, last_symbol) : 0);
    }
    last_symbol = symbol;
  }
  input.refill();
  return lengths;
}

unsigned BlockCodes::repeated_length(const CodeLengths& lengths, std::size_t literal_count,
                                     unsigned last_symbol) const {
  if (lengths.empty()) {
    if (has(previous_length_left_over) && !distance_lengths_.empty())
      return distance_lengths_.back();
    refuse_if(!has(repeat_first_copies_zero) && !has(repeat_first_copies_eight));
    return has(repeat_first_copies_eight) ? 8 : 0;
  }
  if (lengths.size() == literal_count) {
    refuse_if(has(repeat_at_first_distance_refused));
    if (has(repeat_at_first_distance_copies_zero)) return 0;
  }
  refuse_if(has(repeat_after_zero_refused) && lengths.back() == 0);
  refuse_if(has(repeat_of_length_1_refused) && lengths.back() == 1);
  refuse_if(has(repeat_after_repeat_refused) && last_symbol == 16);
  return has(repeat_after_zero_run_copies_older_length) ? last_explicit_length_ : lengths.back();
}

std::size_t BlockCodes::checked_count(unsigned symbol, std::size_t count, std::size_t done,
                                      std::size_t literal_count, std::size_t total) const {
  if (has(zero_run_count_is_signed_byte) && count > 127) return 0;
  if (done < literal_count && done + count > literal_count) {
    refuse_if(has(symbol == 16 ? repeat_across_tables_refused : zero_repeat_across_tables_refused));
    if (has(repeat_across_tables_clamped)) return literal_count - done;
  }
  refuse_if(has(repeat_to_the_end_refused) && done + count == total);
  if (done + count <= total) return count;
  refuse_if(!has(repeat_past_end_clamped) &&
            !has(symbol == 16 ? copy_repeat_past_end_accepted : zero_repeat_past_end_accepted) &&
            !(has(repeat_one_past_end_accepted) && done + count == total + 1));
  return total - done;
}

void BlockCodes::build(CodeLengths literals, CodeLengths distances) {
  if (has(literal_lengths_left_over)) literals = written_over(literals, literal_lengths_);
  if (has(distance_lengths_left_over)) distances = written_over(distances, distance_lengths_);
  refuse_if(literals[256] == 0);
  literals_ = Code(fault(), Alphabet::literals, literals);
  if (!has(codes_checked_at_first_use)) literals_.check();
  Code code(fault(), Alphabet::distances, distances);
  if (!has(distance_code_checked_at_first_match)) code.check();
  if (code.empty()) {
    const bool has_lengths = std::any_of(literals.begin() + 257, literals.end(),
                                         [](unsigned length) { return length != 0; });
    refuse_if(has(empty_distance_code_needs_hdist_1) && distances.size() > 1);
    refuse_if(has(empty_distance_code_with_length_codes_refused) && has_lengths);
  }
  if (!code.empty() || !has(distance_code_left_over_when_empty)) distances_ = std::move(code);
  literal_lengths_ = std::move(literals);
  distance_lengths_ = std::move(distances);
  fixed_loaded_ = false;
}

}  // namespace lzcheck::conformance::faults
