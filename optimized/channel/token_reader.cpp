#include "optimized/channel/token_reader.hpp"

#include "lzcheck/error.hpp"
#include "optimized/assert.hpp"
#include "optimized/recycling/candidates.hpp"

namespace lzcheck::optimized::channel {
namespace {

constexpr std::size_t history = 32768;
constexpr std::size_t recent_size = 4 * history;

}  // namespace

TokenReader::TokenReader(Source& source, std::uint64_t max_output)
    : source_(source),
      dynamic_tables_(std::make_unique_for_overwrite<inflate::BlockTables>()),
      max_output_(max_output),
      recent_(recent_size + recycling::CandidateFinder::padding),
      end_(recent_.data()) {}

void TokenReader::open_next_chunk() {
  const ByteView chunk = source_.next();
  if (chunk.empty()) {
    throw DataError(ErrorKind::truncated, input_.buffered_end(),
                    "the input ends before the stream does");
  }
  input_.close();
  input_.open(chunk);
}

std::uint32_t TokenReader::number(unsigned bits) {
  while (!input_.has(bits)) open_next_chunk();
  return input_.take(bits);
}

template <class Table>
unsigned TokenReader::symbol(const Table& table) {
  for (;; open_next_chunk()) {
    input_.fill();
    const inflate::Symbol found = table.decode(input_.buffer.bits);
    if (found.bits > input_.buffer.count) continue;
    const unsigned value = found.value(input_.buffer.bits);
    if (value >= inflate::Symbol::invalid) {
      throw DataError(
          value == inflate::Symbol::unused ? ErrorKind::unused_codeword : ErrorKind::invalid_symbol,
          input_.offset(), "the next codeword stands for nothing");
    }
    input_.buffer.drop(found.bits);
    return value;
  }
}

std::uint8_t* TokenReader::extend(std::size_t count) {
  LZCHECK_ASSERT(count <= encoder::max_length, "sliding the window makes enough room");
  if (count > max_output_ - size_) {
    throw DataError(ErrorKind::output_limit, input_.offset(), "the output exceeds its limit");
  }
  if (static_cast<std::size_t>(end_ - recent_.data()) + count > recent_size) {
    end_ = std::copy(end_ - history, end_, recent_.data());
  }
  size_ += count;
  end_ += count;
  return end_ - count;
}

void TokenReader::start_block() {
  const std::uint32_t header = number(3);
  last_block_ = header % 2 == 1;
  if (header / 2 == 0) {
    input_.skip_to_byte();
    const std::uint32_t sizes = number(32);
    if (((sizes ^ sizes >> 16) & 0xFFFF) != 0xFFFF) {
      throw DataError(ErrorKind::stored_length, input_.offset() - 16,
                      "a stored block's NLEN is not the one's complement of its LEN");
    }
    for (std::uint32_t left = sizes & 0xFFFF; left > 0; --left) {
      const auto byte = static_cast<std::uint8_t>(number(8));
      *extend(1) = byte;
    }
  } else if (header / 2 == 1) {
    tables_ = &inflate::fixed_tables();
  } else if (header / 2 == 2) {
    for (inflate::DynamicHeader codes; !codes.read(input_, *dynamic_tables_);) open_next_chunk();
    tables_ = dynamic_tables_.get();
  } else {
    throw DataError(ErrorKind::reserved_block_type, input_.offset() - 3,
                    "a block has the reserved type 3");
  }
}

TokenReader::Step TokenReader::next() {
  while (tables_ == nullptr) {
    if (last_block_) return Step::stream_end;
    start_block();
  }
  const unsigned value = symbol(tables_->literals);
  if (value < inflate::block_end) {
    *extend(1) = static_cast<std::uint8_t>(value);
    return Step::literal;
  }
  if (value == inflate::block_end) {
    tables_ = nullptr;
    return Step::block_end;
  }
  match_ = {value - inflate::block_end, symbol(tables_->distances)};
  if (match_.distance > size_) {
    throw DataError(ErrorKind::distance_too_far, input_.offset(),
                    "a match reaches before the data");
  }
  std::uint8_t* const bytes = extend(match_.length);
  // For an overlapping match, each copy doubles the piece that the next can take without overlap.
  const std::uint8_t* const from = bytes - match_.distance;
  for (std::uint8_t* to = bytes; to != end_;) {
    to = std::copy_n(from, std::min(to - from, end_ - to), to);
  }
  return Step::match;
}

}  // namespace lzcheck::optimized::channel
