#include "reference/lz77/fixed_width.hpp"

#include <string>

#include "lzcheck/error.hpp"
#include "reference/deflate/bit_sink.hpp"
#include "reference/deflate/bit_source.hpp"
#include "reference/lz77/window_scan.hpp"
#include "reference/payload_size.hpp"

namespace lzcheck::reference {
namespace {

std::uint32_t max_value_in(unsigned bits) { return (1U << bits) - 1; }

/// Reads a distance, a length and the next byte. With distance 0, length 0 means a literal alone,
/// and length 1 is the end marker, which has no byte.
FixedMessage read_triple(BitReader& bits, const FixedFields& fields) {
  FixedMessage message = {.bit_offset = bits.offset()};
  const std::uint32_t distance = bits.number(fields.window_bits);
  const std::uint32_t length = bits.number(fields.length_bits);
  if (distance == 0 && length == 1) return message;
  message.match = {length, distance};
  message.byte = static_cast<std::uint8_t>(bits.number(8));
  if ((distance == 0) != (length == 0)) {
    throw DataError(ErrorKind::invalid_length, message.bit_offset,
                    "a triple has distance " + std::to_string(distance) + " and length " +
                        std::to_string(length) +
                        ", but a literal needs both to be 0 and a match neither");
  }
  return message;
}

/// Flag 0 and a byte, or flag 1, a distance and a length. Distance 0 is the end, and has no length.
FixedMessage read_flagged(BitReader& bits, const FixedFields& fields) {
  FixedMessage message = {.bit_offset = bits.offset()};
  if (bits.bit() == 0) {
    message.byte = static_cast<std::uint8_t>(bits.number(8));
  } else if (const std::uint32_t distance = bits.number(fields.window_bits); distance != 0) {
    message.match = {fields.min_length + bits.number(fields.length_bits), distance};
  }
  return message;
}

void check_fit(const FixedMessage& message, std::size_t position, std::uint64_t max_output) {
  if (message.match.distance > position) {
    throw DataError(ErrorKind::distance_too_far, message.bit_offset,
                    "a match has distance " + std::to_string(message.match.distance) +
                        " at position " + std::to_string(position) + " of the data");
  }
  if (position + message.match.length + (message.byte ? 1 : 0) > max_output) {
    throw DataError(
        ErrorKind::output_limit, message.bit_offset,
        "the data is longer than the limit of " + std::to_string(max_output) + " bytes");
  }
}

Decoded decode(FixedMessage (*read)(BitReader&, const FixedFields&), ByteView stream,
               const FixedFields& fields, std::uint64_t max_output, const FixedObserver& observer) {
  MemorySource source(stream);
  BitReader bits(source);
  Bytes data;
  while (true) {
    const FixedMessage message = read(bits, fields);
    check_fit(message, data.size(), max_output);
    if (observer) observer(message, data.size());
    if (message.match.length == 0 && !message.byte) break;
    for (std::uint32_t copied = 0; copied < message.match.length; ++copied) {
      data.push_back(data[data.size() - message.match.distance]);
    }
    if (message.byte) data.push_back(*message.byte);
  }
  const std::uint64_t end = bits.offset();
  if (bits.number(bits.bits_to_boundary()) != 0) {
    throw DataError(ErrorKind::reserved_bits, end, "the padding after the end is not zero");
  }
  return {std::move(data), bits.offset() / 8};
}

}  // namespace

Bytes encode_lz77(ByteView data, const FixedFields& fields) {
  check_payload_size(data);
  const MatchRules rules = {max_value_in(fields.window_bits), 1, max_value_in(fields.length_bits)};
  Bytes stream;
  MemorySink sink(stream);
  BitWriter bits(sink);
  for (std::size_t position = 0; position < data.size();) {
    // Every triple needs a next byte, so no match may include the last byte of the data.
    const Match match = closest_longest_match(data.first(data.size() - 1), position, rules);
    bits.number(match.distance, fields.window_bits);
    bits.number(match.length, fields.length_bits);
    bits.number(data[position + match.length], 8);
    position += match.length + 1;
  }
  bits.number(0, fields.window_bits);
  bits.number(1, fields.length_bits);
  bits.flush();
  return stream;
}

Decoded decode_lz77(ByteView stream, const FixedFields& fields, std::uint64_t max_output,
                    const FixedObserver& observer) {
  return decode(read_triple, stream, fields, max_output, observer);
}

Bytes encode_lzss(ByteView data, const FixedFields& fields) {
  check_payload_size(data);
  const MatchRules rules = {max_value_in(fields.window_bits), fields.min_length,
                            fields.min_length + max_value_in(fields.length_bits)};
  Bytes stream;
  MemorySink sink(stream);
  BitWriter bits(sink);
  for (std::size_t position = 0; position < data.size();) {
    const Match match = closest_longest_match(data, position, rules);
    if (match.length == 0) {
      bits.bit(0);
      bits.number(data[position], 8);
      position += 1;
    } else {
      bits.bit(1);
      bits.number(match.distance, fields.window_bits);
      bits.number(match.length - fields.min_length, fields.length_bits);
      position += match.length;
    }
  }
  bits.bit(1);
  bits.number(0, fields.window_bits);
  bits.flush();
  return stream;
}

Decoded decode_lzss(ByteView stream, const FixedFields& fields, std::uint64_t max_output,
                    const FixedObserver& observer) {
  return decode(read_flagged, stream, fields, max_output, observer);
}

}  // namespace lzcheck::reference
