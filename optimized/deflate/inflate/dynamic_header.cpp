#include "optimized/deflate/inflate/dynamic_header.hpp"

#include <string>

#include "lzcheck/error.hpp"
#include "optimized/deflate/rfc_tables.hpp"

namespace lzcheck::optimized::inflate {
namespace {

// The code length table decodes to a length, or to one of these plus a repeat count.
constexpr unsigned repeat_previous = 256;
constexpr unsigned repeat_zero = 512;

constexpr auto length_alphabet = [] {
  DynamicHeader::LengthTable::Alphabet alphabet = {};
  for (std::uint16_t length = 0; length < 16; ++length) alphabet[length].base = length;
  alphabet[16] = {2, 0, repeat_previous + 3};
  alphabet[17] = {3, 0, repeat_zero + 3};
  alphabet[18] = {7, 0, repeat_zero + 11};
  return alphabet;
}();

}  // namespace

bool DynamicHeader::read(BitInput& input, BlockTables& tables, Dialect dialect) {
  if (part_ == Part::counts && !read_counts(input)) return false;
  if (part_ == Part::length_code && !read_length_code(input)) return false;
  if (!read_lengths(input)) return false;
  if (lengths_[block_end] == 0) {
    throw DataError(ErrorKind::no_end_of_block, part_offset_,
                    "the block has no codeword for end-of-block");
  }
  const ByteView both = ByteView(lengths_).first(total_count_);
  tables.build(both.first(literal_count_), both.subspan(literal_count_), part_offset_, dialect);
  part_ = Part::counts;
  return true;
}

void DynamicHeader::begin(Part part, const BitInput& input) {
  part_ = part;
  part_offset_ = input.offset();
  done_ = 0;
  lengths_ = {};
}

bool DynamicHeader::read_counts(BitInput& input) {
  if (!input.has(14)) return false;
  const std::uint64_t offset = input.offset();
  literal_count_ = 257 + input.take(5);
  total_count_ = literal_count_ + 1 + input.take(5);
  length_code_count_ = 4 + input.take(4);
  if (literal_count_ > 286) {
    throw DataError(ErrorKind::too_many_codes, offset,
                    "HLIT declares " + std::to_string(literal_count_) +
                        " literal/length codes, but there are only 286");
  }
  begin(Part::length_code, input);
  return true;
}

bool DynamicHeader::read_length_code(BitInput& input) {
  for (; done_ < length_code_count_; ++done_) {
    if (!input.has(3)) return false;
    lengths_[length_code_order[done_]] = static_cast<std::uint8_t>(input.take(3));
  }
  const CodeShape shape =
      length_table_.build(ByteView(lengths_).first(length_code_order.size()), length_alphabet);
  if (shape != CodeShape::complete) refuse_code(shape, "code length", part_offset_);
  begin(Part::lengths, input);
  return true;
}

bool DynamicHeader::read_lengths(BitInput& input) {
  while (done_ < total_count_) {
    input.fill();
    const Symbol symbol = length_table_.decode(input.buffer.bits);
    if (symbol.bits > input.buffer.count) return false;
    const unsigned value = symbol.value(input.buffer.bits);
    input.buffer.drop(symbol.bits);
    if (value < repeat_previous) {
      lengths_[done_++] = static_cast<std::uint8_t>(value);
      continue;
    }
    const std::uint64_t offset = input.offset() - symbol.bits;
    if (value >= repeat_zero) {
      repeat(0, value - repeat_zero, offset);
    } else if (done_ > 0) {
      repeat(lengths_[done_ - 1], value - repeat_previous, offset);
    } else {
      throw DataError(ErrorKind::repeat_without_length, offset,
                      "the code lengths start with a repeat, but there is no length to repeat");
    }
  }
  return true;
}

void DynamicHeader::repeat(std::uint8_t length, unsigned count, std::uint64_t offset) {
  if (count > total_count_ - done_) {
    throw DataError(
        ErrorKind::repeat_past_end, offset,
        "a repeat runs past the " + std::to_string(total_count_) + " declared code lengths");
  }
  std::fill_n(&lengths_[done_], count, length);
  done_ += count;
}

}  // namespace lzcheck::optimized::inflate
