#include "optimized/deflate/inflate/block_reader.hpp"

#include <cstring>
#include <string>

#include "lzcheck/error.hpp"
#include "optimized/assert.hpp"
#include "optimized/deflate/inflate/fast_loop.hpp"

namespace lzcheck::optimized::inflate {
namespace {

[[noreturn]] void refuse_symbol(Symbol symbol, const std::string& alphabet, const std::string& kind,
                                std::uint64_t offset) {
  if (symbol.base == Symbol::unused) {
    throw DataError(ErrorKind::unused_codeword, offset,
                    "no symbol has the codeword that comes next");
  }
  throw DataError(ErrorKind::invalid_symbol, offset,
                  alphabet + " symbol " + std::to_string(symbol.base - Symbol::invalid) +
                      " stands for no " + kind);
}

[[noreturn]] void refuse_distance(std::size_t distance, std::size_t reach, std::uint64_t offset) {
  throw DataError(ErrorKind::distance_too_far, offset,
                  "a match has distance " + std::to_string(distance) +
                      ", but the output before it has length " + std::to_string(reach));
}

/// The bytes repeat with the distance as their period, so each step can copy all that the source
/// and the earlier steps hold, and none overlaps.
void copy_by_doubling(std::uint8_t* to, std::size_t distance, std::size_t count) {
  for (std::size_t done = 0; done < count; done += distance + done) {
    std::memcpy(to + done, to - distance, std::min(count - done, distance + done));
  }
}

}  // namespace

void BlockReader::start(std::size_t history) {
  stage_ = Stage::block_header;
  dynamic_header_.restart();
  history_ = std::min(history, history_size(dialect_));
}

Stop BlockReader::read(BitInput& input, Output& output) {
  const std::uint8_t* const oldest = output.next - history_;
  Pause pause;
  while (!pause && stage_ != Stage::finished) pause = advance(input, oldest, output);
  history_ = std::min(static_cast<std::size_t>(output.next - oldest), history_size(dialect_));
  return pause.value_or(Stop::finished);
}

BlockReader::Pause BlockReader::advance(BitInput& input, const std::uint8_t* oldest,
                                        Output& output) {
  if (stage_ == Stage::tokens) return read_token(input, oldest, output);
  if (stage_ == Stage::match) return copy_match(output);
  if (stage_ == Stage::block_header) return read_block_header(input);
  if (stage_ == Stage::codes) return read_codes(input);
  if (stage_ == Stage::stored_header) return read_stored_header(input);
  if (stage_ == Stage::stored_bytes) return copy_stored_bytes(input, output);
  return read_distance(input, static_cast<std::size_t>(output.next - oldest));
}

BlockReader::Pause BlockReader::enter(Stage stage) {
  stage_ = stage;
  return std::nullopt;
}

BlockReader::Pause BlockReader::end_block() {
  return enter(final_block_ ? Stage::finished : Stage::block_header);
}

BlockReader::Pause BlockReader::read_block_header(BitInput& input) {
  if (!input.has(3)) return Stop::needs_input;
  final_block_ = input.take(1) == 1;
  switch (input.take(2)) {
    case 0:
      input.skip_to_byte();
      return enter(Stage::stored_header);
    case 1:
      tables_ = &fixed_tables(dialect_);
      steps_ = &fixed_steps(dialect_);
      return enter(Stage::tokens);
    case 2:
      tables_ = &dynamic_tables_;
      steps_ = &dynamic_steps_;
      return enter(Stage::codes);
    default:
      throw DataError(ErrorKind::reserved_block_type, input.offset() - 3,
                      "a block has the reserved type 3");
  }
}

BlockReader::Pause BlockReader::read_stored_header(BitInput& input) {
  if (!input.has(32)) return Stop::needs_input;
  remaining_ = input.take(16);
  if ((remaining_ ^ input.take(16)) != 0xFFFF) {
    throw DataError(ErrorKind::stored_length, input.offset() - 16,
                    "a stored block's NLEN is not the one's complement of its LEN");
  }
  input.unread_ahead();  // Empties the bit buffer, so the data can be copied directly.
  return enter(Stage::stored_bytes);
}

BlockReader::Pause BlockReader::copy_stored_bytes(BitInput& input, Output& output) {
  LZCHECK_ASSERT(input.buffer.count == 0, "no stored byte is left behind in the bit buffer");
  const std::size_t count = std::min({remaining_, input.unread(), output.room()});
  output.next = std::copy_n(input.buffer.next, count, output.next);
  input.buffer.next += count;
  remaining_ -= count;
  if (remaining_ == 0) return end_block();
  token_offset_ = input.offset();
  return input.unread() == 0 ? Stop::needs_input : Stop::needs_room;
}

BlockReader::Pause BlockReader::read_codes(BitInput& input) {
  if (!dynamic_header_.read(input, dynamic_tables_, dialect_)) return Stop::needs_input;
  dynamic_steps_.build(dynamic_tables_);
  return enter(Stage::tokens);
}

/// Runs the fast loop if there is room for it, then decodes one token with every check. Bits that
/// have not arrived read as zeros; if the decoded symbol fits within the bits that have, it is
/// right.
BlockReader::Pause BlockReader::read_token(BitInput& input, const std::uint8_t* oldest,
                                           Output& output) {
  if (suits_fast_loop(input, output)) run_fast_loop({*tables_, *steps_, oldest}, input, output);
  input.fill();
  token_offset_ = input.offset();
  const Symbol symbol = tables_->literals.decode(input.buffer.bits);
  if (symbol.bits > input.buffer.count) return Stop::needs_input;
  if (symbol.base >= Symbol::invalid) {
    if (symbol.base == long_length) return read_long_length(symbol, input);
    refuse_symbol(symbol, "literal/length", "length", token_offset_);
  }
  if (symbol.base > block_end) {
    return read_match(symbol, input, static_cast<std::size_t>(output.next - oldest));
  }
  if (symbol.base < block_end && output.room() == 0) return Stop::needs_room;
  input.buffer.drop(symbol.bits);
  if (symbol.base == block_end) return end_block();
  *output.next++ = static_cast<std::uint8_t>(symbol.base);
  return std::nullopt;
}

BlockReader::Pause BlockReader::read_match(Symbol length, BitInput& input, std::size_t reach) {
  const std::uint64_t rest = input.buffer.bits >> length.bits;
  const Symbol distance = tables_->distances.decode(rest);
  const unsigned bits = 0U + length.bits + distance.bits;
  if (bits > input.buffer.count) return Stop::needs_input;
  if (distance.base >= Symbol::invalid) {
    refuse_symbol(distance, "distance", "distance", token_offset_ + length.bits);
  }
  remaining_ = length.value(input.buffer.bits) - block_end;
  distance_ = distance.value(rest);
  if (distance_ > reach) refuse_distance(distance_, reach, token_offset_);
  input.buffer.drop(bits);
  return enter(Stage::match);
}

/// With Deflate64's symbol 285 a match takes up to 60 bits, which is more than the bit buffer is
/// sure to hold. So its distance is a stage of its own.
BlockReader::Pause BlockReader::read_long_length(Symbol length, BitInput& input) {
  remaining_ = 3 + length.value(input.buffer.bits) - long_length;
  input.buffer.drop(length.bits);
  return enter(Stage::distance);
}

BlockReader::Pause BlockReader::read_distance(BitInput& input, std::size_t reach) {
  input.fill();
  const Symbol distance = tables_->distances.decode(input.buffer.bits);
  if (distance.bits > input.buffer.count) return Stop::needs_input;
  if (distance.base >= Symbol::invalid)
    refuse_symbol(distance, "distance", "distance", input.offset());
  distance_ = distance.value(input.buffer.bits);
  if (distance_ > reach) refuse_distance(distance_, reach, token_offset_);
  input.buffer.drop(distance.bits);
  return enter(Stage::match);
}

BlockReader::Pause BlockReader::copy_match(Output& output) {
  const std::size_t count = std::min(remaining_, output.room());
  copy_by_doubling(output.next, distance_, count);
  output.next += count;
  remaining_ -= count;
  if (remaining_ > 0) return Stop::needs_room;
  return enter(Stage::tokens);
}

}  // namespace lzcheck::optimized::inflate
