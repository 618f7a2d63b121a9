#include "optimized/deflate/inflate/dynamic_header.hpp"

#include <algorithm>
#include <string>

#include "lzcheck/error.hpp"
#include "optimized/deflate/rfc_tables.hpp"

namespace lzcheck::optimized::inflate {
namespace {

/// Every symbol of the code length code is a run, so that no branch tells the kinds apart. The low
/// byte of its value is the count. Above that stands the length, or `same_length`.
constexpr unsigned same_length = 0xF0;

constexpr auto length_alphabet = [] {
  DynamicHeader::LengthTable::Alphabet alphabet = {};
  for (unsigned length = 0; length < 16; ++length) {
    alphabet[length].base = static_cast<std::uint16_t>(length << 8 | 1);
  }
  alphabet[16] = {2, 0, same_length << 8 | 3};
  alphabet[17] = {3, 0, 3};
  alphabet[18] = {7, 0, 11};
  return alphabet;
}();

/// Where the header has the length of each symbol of the code length code.
constexpr auto length_code_places = [] {
  std::array<std::uint8_t, length_code_order.size()> places = {};
  for (std::size_t place = 0; place < places.size(); ++place) {
    places[length_code_order[place]] = static_cast<std::uint8_t>(place);
  }
  return places;
}();

[[noreturn]] void refuse_run(unsigned total, std::uint64_t offset) {
  throw DataError(ErrorKind::repeat_past_end, offset,
                  "a repeat runs past the " + std::to_string(total) + " declared code lengths");
}

}  // namespace

bool DynamicHeader::read(BitInput& input, BlockTables& tables, Dialect dialect) {
  if (part_ == Part::counts && !read_counts(input)) return false;
  if (part_ == Part::length_code && !read_length_code(input)) return false;
  if (part_ == Part::literal_lengths && !read_literal_lengths(input)) return false;
  if (!read_lengths(input, lengths_.distances, literal_count_, total_count_)) return false;
  if (block_end_length_ == 0) {
    throw DataError(ErrorKind::no_end_of_block, part_offset_,
                    "the block has no codeword for end-of-block");
  }
  tables.build(lengths_, part_offset_, dialect);
  part_ = Part::counts;
  return true;
}

void DynamicHeader::begin(Part part, const BitInput& input) {
  part_ = part;
  part_offset_ = input.offset();
  done_ = 0;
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
  length_code_ = 0;
  begin(Part::length_code, input);
  return true;
}

bool DynamicHeader::read_length_code(BitInput& input) {
  while (done_ < length_code_count_) {
    const unsigned count = std::min(length_code_count_ - done_, 10U);
    if (!input.has(3 * count)) return false;
    length_code_ |= std::uint64_t{input.take(3 * count)} << 3 * done_;
    done_ += count;
  }
  SymbolsByLength<length_code_places.size()> symbols;
  symbols.clear();
#pragma GCC unroll 19
  for (unsigned symbol = 0; symbol < length_code_places.size(); ++symbol) {
    symbols.add(length_code_ >> 3 * length_code_places[symbol] & 7, symbol);
  }
  const CodeShape shape = length_table_.build(symbols, length_alphabet);
  if (shape != CodeShape::complete) refuse_code(shape, "code length", part_offset_);
  lengths_.literals.clear();
  lengths_.distances.clear();
  begin(Part::literal_lengths, input);
  return true;
}

bool DynamicHeader::read_literal_lengths(BitInput& input) {
  if (done_ == 0) {
    input.fill();
    const Symbol first = length_table_.decode(input.buffer.bits);
    if (first.bits > input.buffer.count) return false;
    if (first.base >> 8 == same_length) {
      throw DataError(ErrorKind::repeat_without_length, input.offset(),
                      "the code lengths start with a repeat, but there is no length to repeat");
    }
  }
  if (!read_lengths(input, lengths_.literals, 0, literal_count_)) return false;
  // The last run may go on into the distance code.
  lengths_.literals.remove(last_length_, done_ - literal_count_);
  lengths_.distances.add_run(last_length_, 0, done_ - literal_count_);
  part_ = Part::distance_lengths;
  return true;
}

/// Reads the runs that start before `end`. `first` is the place of symbol 0 of `lists` among all
/// the lengths. The state is in local variables, which the stores to `lists` cannot alias.
template <class Lists>
bool DynamicHeader::read_lengths(BitInput& input, Lists& lists, unsigned first, unsigned end) {
  BitInput in = input;
  const unsigned total = total_count_;
  unsigned done = done_;
  unsigned length = last_length_;
  unsigned block_end_length = block_end_length_;
  const auto take_run = [&]() __attribute__((always_inline)) {
    const Symbol symbol = length_table_.decode_short(in.buffer.bits);
    if (symbol.bits > in.buffer.count) return false;
    const unsigned run = symbol.value(in.buffer.bits);
    const unsigned count = run & 0xFF;
    if (done + count > total) refuse_run(total, in.offset());
    in.buffer.drop(symbol.bits);
    length = (run >> 12 & length) | (run >> 8 & 15);
    lists.add_run(length, done - first, count);
    block_end_length = done <= block_end ? length : block_end_length;
    done += count;
    return done < end;
  };
  // A run has at most 14 bits, so one refill is enough for four.
  for (bool more = done < end; more;) {
    in.fill();
#pragma GCC unroll 4
    for (unsigned runs = 0; more && runs < 4; ++runs) more = take_run();
  }
  input.buffer = in.buffer;
  done_ = done;
  last_length_ = length;
  block_end_length_ = block_end_length;
  return done >= end;
}

}  // namespace lzcheck::optimized::inflate
