#include "conformance/formats/deflate/faults/testing/adapter/block_coder.hpp"

#include <algorithm>

#include "conformance/formats/deflate/faults/testing/adapter/streaming_fault.hpp"
#include "optimized/deflate/encoder/huffman.hpp"

namespace lzcheck::conformance::planted {
namespace {

namespace coding = optimized::encoder;

/// Rounded up, with BFINAL and BTYPE.
std::size_t coded_bytes(const coding::BlockCounts& counts, const coding::CodeLengths& lengths,
                        std::size_t header_bits) {
  std::size_t bits = 3 + header_bits;
  for (unsigned symbol = 0; symbol < coding::literal_symbols; ++symbol) {
    bits += std::size_t{counts.literals[symbol]} *
            (lengths.literals[symbol] + coding::length_extra_bits(symbol));
  }
  for (unsigned symbol = 0; symbol < coding::distance_symbols; ++symbol) {
    bits += std::size_t{counts.distances[symbol]} *
            (lengths.distances[symbol] + coding::distance_extra_bits(symbol));
  }
  return (bits + 7) / 8;
}

std::size_t stored_bytes(std::size_t size) {
  return size +
         5 * std::max<std::size_t>(1, (size + largest_stored_block - 1) / largest_stored_block);
}

coding::CodeLengths dynamic_lengths(coding::BlockCounts counts) {
  if (has(symbol_count_is_signed_16_bits)) std::ranges::replace(counts.literals, 32768U, 0U);
  coding::CodeLengths lengths;
  coding::huffman_lengths(counts.literals, lengths.literals);
  coding::huffman_lengths(counts.distances, lengths.distances);
  return lengths;
}

}  // namespace

void BlockCoder::reset() {
  drop_pending();
  if (!has(encoder_reset_keeps_bits)) bits_ = bit_count_ = 0;
}

void BlockCoder::put(std::uint64_t value, unsigned width) {
  bits_ |= value << bit_count_;
  if (has(wide_match_overflows_bit_buffer)) bits_ %= std::uint64_t{1} << 48;
  for (bit_count_ += width; bit_count_ >= 8; bit_count_ -= 8, bits_ >>= 8)
    pending_.push_back(static_cast<std::uint8_t>(bits_));
}

void BlockCoder::write_block(Tokens tokens, ByteView data, bool is_final) {
  const coding::BlockCounts counts = coding::count_symbols(tokens);
  const coding::CodeLengths fixed = coding::fixed_lengths();
  const coding::CodeLengths dynamic = dynamic_lengths(counts);
  const bool is_fixed_only = settings_.strategy == Strategy::fixed;
  const std::size_t fixed_size = coded_bytes(counts, fixed, 0);
  const std::size_t dynamic_size =
      is_fixed_only ? SIZE_MAX
                    : coded_bytes(counts, dynamic, coding::DynamicHeader(dynamic).bits());
  const std::size_t stored_size = stored_bytes(data.size());

  if (stored_size <= std::min(fixed_size, dynamic_size) &&
      !(has(bound_short_for_nine_bit_literals) && is_fixed_only)) {
    write_stored(data, is_final);
    const bool ties = stored_size == dynamic_size && dynamic_size < fixed_size;
    if (!(has(tie_of_stored_and_dynamic_writes_both) && ties)) return;
  }
  const bool is_fixed = fixed_size <= dynamic_size;
  put((is_fixed ? 2U : 4U) + (is_final ? 1U : 0U), 3);
  if (!is_fixed) write_dynamic_header(dynamic);
  const bool mixes = has(tie_of_fixed_and_dynamic_mixes_them) && fixed_size == dynamic_size;
  write_tokens(tokens, is_fixed && !mixes ? fixed : dynamic);
}

void BlockCoder::write_stored(ByteView data, bool is_final) {
  do {
    const std::size_t size = std::min(data.size(), largest_stored_block);
    put(is_final && size == data.size() ? 1 : 0, 3);
    pad_to_byte();
    put(size | (size ^ 0xFFFF) << 16, 32);
    write_bytes(data.first(size));
    data = data.subspan(size);
  } while (!data.empty());
}

void BlockCoder::write_flush_marker() {
  put(0, 3);
  if (has(marker_padded_by_a_whole_byte) && bit_count_ == 0) put(0, 8);
  pad_to_byte();
  put(0xFFFF0000, 32);
}

void BlockCoder::write_dynamic_header(CodeLengths lengths) {
  if (has(zero_run_of_139_loses_one)) {
    std::ptrdiff_t zeros = 0;
    auto length = lengths.literals.begin();
    for (; length != lengths.literals.end() && (*length == 0 || zeros != 139); ++length)
      zeros = *length == 0 ? zeros + 1 : 0;
    if (length != lengths.literals.end()) std::rotate(length - 1, length, lengths.literals.end());
  }
  const coding::DynamicHeader header(lengths);
  for (const coding::BitField field : header.fields()) put(field.value, field.width);
}

/// Where tokens share the output buffer, each has two bytes there for its distance, 0 in a literal.
/// The buffer is empty at a block's start, and the output must never reach a token yet to be read.
coding::PackedToken BlockCoder::read_token(Tokens tokens, std::size_t index) const {
  const std::size_t capacity = settings_.block_tokens();
  std::size_t place = 2 * index;
  if (has(output_overtakes_tokens) && capacity >= 16384) {
    place += capacity / 2;
  } else if (has(fixed_codes_overtake_tokens) && settings_.strategy == Strategy::fixed) {
    place += capacity;
  } else {
    return tokens[index];
  }
  if (place >= pending_.size()) return tokens[index];
  const std::uint32_t high =
      place + 1 < pending_.size() ? pending_[place + 1] : tokens[index].distance() / 256;
  const std::uint32_t distance = (high * 256 + pending_[place]) % largest_window;
  const auto literal_or_length = static_cast<std::uint8_t>(tokens[index].head());
  return distance == 0
             ? coding::PackedToken::literal(literal_or_length)
             : coding::PackedToken::match(literal_or_length + coding::min_length, distance);
}

void BlockCoder::write_tokens(Tokens tokens, const CodeLengths& lengths) {
  std::array<std::uint16_t, coding::max_symbols> literals = {};
  std::array<std::uint16_t, coding::max_symbols> distances = {};
  coding::assign_codewords(lengths.literals, literals);
  coding::assign_codewords(lengths.distances, distances);
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const coding::PackedToken token = read_token(tokens, index);
    std::uint64_t value = 0;
    unsigned width = 0;
    const auto add = [&](std::uint64_t field, unsigned bits) {
      value |= (field & ((1U << bits) - 1)) << width;
      width += bits;
    };
    const unsigned symbol =
        token.is_literal() ? token.head() : coding::length_symbol(token.length());
    add(literals[symbol], lengths.literals[symbol]);
    if (!token.is_literal()) {
      add(coding::length_extra(token.length()), coding::length_extra_bits(symbol));
      add(distances[token.tail()], lengths.distances[token.tail()]);
      add(token.distance() - coding::distance_base(token.tail()),
          coding::distance_extra_bits(token.tail()));
    }
    put(value, width);
  }
  put(literals[coding::end_of_block], lengths.literals[coding::end_of_block]);
}

std::size_t BlockCoder::deliver(ByteBuffer room) {
  const std::size_t count = std::min(room.size(), pending());
  std::copy_n(pending_.data() + delivered_, count, room.data());
  delivered_ += count;
  if (pending() == 0) drop_pending();
  return count;
}

void BlockCoder::drop_pending() {
  pending_.clear();
  delivered_ = 0;
}

}  // namespace lzcheck::conformance::planted
