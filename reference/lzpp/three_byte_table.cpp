#include "reference/lzpp/three_byte_table.hpp"

#include <algorithm>

#include "reference/lzpp/message.hpp"

namespace lzcheck::reference::lzpp {
namespace {

/// A sequence as a number, so that numeric order is lexicographic order.
std::uint32_t number_of(ByteView bytes) { return (bytes[0] * 256U + bytes[1]) * 256U + bytes[2]; }

/// The table's sequences, one entry per occurrence, except those that start with an excluded
/// symbol.
std::vector<std::uint32_t> occurrences(ByteView before, const SymbolSet& excluded) {
  std::vector<std::uint32_t> numbers;
  numbers.reserve(ht_len);
  for (ByteView rest = table_bytes(before); rest.size() >= 3; rest = rest.subspan(1)) {
    if (!excluded[rest[0]]) numbers.push_back(number_of(rest));
  }
  return numbers;
}

Interval interval_of(std::uint32_t sequence, const std::vector<std::uint32_t>& occurrences) {
  Interval interval = {0, 0, 0};
  for (const std::uint32_t other : occurrences) {
    interval.below += other < sequence ? 1 : 0;
    interval.count += other == sequence ? 1 : 0;
    interval.total += 1;
  }
  return interval;
}

}  // namespace

ByteView table_bytes(ByteView before) { return before.last(std::min(before.size(), ht_len)); }

bool is_in_table(ByteView before, ByteView sequence) {
  const ByteView bytes = table_bytes(before);
  return std::search(bytes.begin(), bytes.end(), sequence.begin(), sequence.end()) != bytes.end();
}

void encode_sequence(RangeEncoder& coder, ByteView before, const SymbolSet& excluded,
                     ByteView sequence) {
  coder.encode(interval_of(number_of(sequence), occurrences(before, excluded)));
}

std::array<std::uint8_t, 3> decode_sequence(RangeDecoder& coder, ByteView before,
                                            const SymbolSet& excluded) {
  std::vector<std::uint32_t> numbers = occurrences(before, excluded);
  const std::uint32_t target = coder.target(static_cast<std::uint32_t>(numbers.size()));
  std::nth_element(numbers.begin(), numbers.begin() + target, numbers.end());
  const std::uint32_t sequence = numbers[target];
  coder.consume(interval_of(sequence, numbers));
  return {static_cast<std::uint8_t>(sequence >> 16), static_cast<std::uint8_t>(sequence >> 8),
          static_cast<std::uint8_t>(sequence)};
}

}  // namespace lzcheck::reference::lzpp
