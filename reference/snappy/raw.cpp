#include "reference/snappy/raw.hpp"

#include "reference/bytewise/copy.hpp"
#include "reference/snappy/decode.hpp"

// Snappy's compressed format description, by its sections.
namespace lzcheck::reference::snappy {
namespace {

/// 1. Seven bits a byte, lowest first. Five bytes hold any length below 2^32.
std::uint64_t read_preamble(ByteInput& input, Observer& observer) {
  const std::uint64_t start = input.offset();
  std::uint64_t length = 0;
  for (unsigned shift = 0; shift < 35; shift += 7) {
    const std::uint64_t byte = input.number(1);
    length += byte % 128 << shift;
    if (byte >= 128) continue;
    observer.element({Field::preamble, start, input.offset(), length});
    return length;
  }
  fail_at(start, ErrorKind::invalid_length, "the length takes more than five bytes");
}

/// 2.1. The length less one is in the tag, or in the one to four bytes that it announces.
std::uint64_t read_literal_length(ByteInput& input, std::uint64_t upper_bits) {
  return 1 + (upper_bits < 60 ? upper_bits : input.number(upper_bits - 59));
}

/// 2.2.1 to 2.2.3.
Element read_copy(ByteInput& input, std::uint64_t tag, std::uint64_t start) {
  Element copy = {Field::copy, start, start};
  if (tag % 4 == 1) {
    copy.value = 4 + tag / 4 % 8;
    copy.offset = 256 * (tag / 32) + input.number(1);
  } else {
    copy.value = 1 + tag / 4;
    copy.offset = input.number(tag % 4 == 2 ? 2 : 4);
  }
  copy.end = input.offset();
  return copy;
}

}  // namespace

Bytes read_raw(ByteInput& input, std::uint64_t maximum, std::uint64_t limit, Observer& observer) {
  const std::uint64_t preamble_start = input.offset();
  const std::uint64_t declared = read_preamble(input, observer);
  if (declared > maximum) {
    fail_at(preamble_start, ErrorKind::invalid_length,
            "the length is " + std::to_string(declared) + ", but at most " +
                std::to_string(maximum) + " is allowed");
  }
  Bytes data;
  while (data.size() < declared) {
    const std::uint64_t start = input.offset();
    const auto check_room = [&](std::uint64_t length) {
      if (data.size() + length > declared) {
        fail_at(start, ErrorKind::length_mismatch,
                "an element runs past the declared length of " + std::to_string(declared));
      }
      check_limit(data.size() + length, limit, start);
    };
    const std::uint64_t tag = input.number(1);
    if (tag % 4 == 0) {
      const std::uint64_t length = read_literal_length(input, tag / 4);
      observer.element({Field::literal_length, start, input.offset(), length});
      const Bytes literal = input.take(length);
      observer.element({Field::literal, start, input.offset(), length});
      check_room(length);
      append(data, literal);
    } else {
      const Element copy = read_copy(input, tag, start);
      observer.element(copy);
      check_offset(copy.offset, data.size(), start);
      check_room(copy.value);
      append_copy(data, copy.value, copy.offset);
    }
  }
  if (!input.at_end())
    fail_at(input.offset(), ErrorKind::trailing_data, "bytes follow the last element");
  return data;
}

std::uint64_t decode_raw(Source& input, Sink& output, const Settings& settings,
                         Observer& observer) {
  ByteInput bytes(input);
  output.write(read_raw(bytes, 0xFFFFFFFF, settings.max_output, observer));
  return bytes.offset();
}

}  // namespace lzcheck::reference::snappy
