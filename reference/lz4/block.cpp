#include "reference/lz4/block.hpp"

#include "reference/bytewise/copy.hpp"
#include "reference/lz4/format.hpp"

namespace lzcheck::reference::lz4 {
namespace {

/// A nibble of 15 is followed by a byte to add, and so is each byte of 255.
std::uint64_t read_length(ByteInput& input, std::uint64_t nibble) {
  std::uint64_t length = nibble;
  for (bool goes_on = nibble == 15; goes_on;) {
    const std::uint64_t byte = input.number(1);
    length += byte;
    goes_on = byte == 255;
  }
  return length;
}

Sequence read_sequence(ByteInput& input) {
  Sequence sequence = {.start = input.offset()};
  const std::uint64_t token = input.number(1);
  sequence.match_nibble = token % 16;
  sequence.literals = input.take(read_length(input, token / 16));
  sequence.literals_end = input.offset();
  if (!input.at_end()) {
    sequence.offset = input.number(2);
    sequence.length = 4 + read_length(input, sequence.match_nibble);
  }
  sequence.end = input.offset();
  return sequence;
}

}  // namespace

ByteView within_reach(ByteView history) {
  return history.last(std::min(history.size(), max_offset));
}

Bytes read_block(ByteInput& input, ByteView history, std::uint64_t maximum, std::uint64_t limit,
                 Observer& observer) {
  Bytes window = to_bytes(history);
  while (true) {
    const Sequence sequence = read_sequence(input);
    observer.sequence(sequence);
    const bool is_last = sequence.length == 0;
    append(window, sequence.literals);
    if (!is_last) check_offset(sequence.offset, window.size(), sequence.literals_end);
    const std::uint64_t size = window.size() + sequence.length - history.size();
    if (size > maximum) {
      fail_at(sequence.start, ErrorKind::invalid_length,
              "a block has more data than its frame's maximum of " + std::to_string(maximum));
    }
    check_limit(size, limit, sequence.start);
    if (is_last) return to_bytes(ByteView(window).last(size));
    append_copy(window, sequence.length, sequence.offset);
  }
}

std::uint64_t decode_block(Source& input, Sink& output, const Settings& settings,
                           Observer& observer) {
  ByteInput bytes(input);
  output.write(read_block(bytes, within_reach(settings.dictionary), no_output_limit,
                          settings.max_output, observer));
  return bytes.offset();
}

}  // namespace lzcheck::reference::lz4
