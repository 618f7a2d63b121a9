#include "reference/snappy/encode.hpp"

#include "reference/bytewise/greedy_parse.hpp"
#include "reference/bytewise/plain_input.hpp"
#include "reference/snappy/crc32c.hpp"
#include "reference/snappy/format.hpp"

namespace lzcheck::reference::snappy {
namespace {

void append_tag(Bytes& stream, std::size_t upper_bits, std::size_t type) {
  append_little_endian(stream, 4 * upper_bits + type, 1);
}

void append_literal(Bytes& stream, ByteView literal) {
  if (literal.empty()) return;
  const std::uint64_t stored = literal.size() - 1;
  if (stored < 60) {
    append_tag(stream, stored, 0);
  } else {
    std::size_t width = 1;
    while (stored >> (8 * width) > 0) ++width;
    append_tag(stream, 59 + width, 0);
    append_little_endian(stream, stored, width);
  }
  append(stream, literal);
}

/// Copies of 64 bytes for as long as the rest is longer, and each copy in its shortest form.
void append_match(Bytes& stream, Match match) {
  for (std::size_t left = match.length; left > 0;) {
    const std::size_t length = std::min<std::size_t>(left, 64);
    if (length >= 4 && length <= 11 && match.distance <= 2047) {
      append_tag(stream, 8 * (match.distance / 256) + length - 4, 1);
      append_little_endian(stream, match.distance % 256, 1);
    } else {
      append_tag(stream, length - 1, 2);
      append_little_endian(stream, match.distance, 2);
    }
    left -= length;
  }
}

Bytes raw_stream_for(ByteView data) {
  constexpr GreedyRules rules = {
      .last_literals = 0, .short_bits = 14, .spare_bits = 0, .long_bits = 0, .misses_per_step = 32};
  Bytes stream;
  std::size_t size = data.size();
  for (; size >= 128; size /= 128) append_little_endian(stream, 128 + size % 128, 1);
  append_little_endian(stream, size, 1);
  for (std::size_t start = 0; start < data.size(); start += 65536) {
    const ByteView piece = data.subspan(start, std::min<std::size_t>(data.size() - start, 65536));
    for (const auto& [literals, match] : greedy_parse(piece, 0, rules)) {
      append_literal(stream, literals);
      append_match(stream, match);
    }
  }
  return stream;
}

void write_chunk(Sink& output, std::uint8_t type, ByteView contents) {
  Bytes chunk = {type};
  append_little_endian(chunk, contents.size(), 3);
  append(chunk, contents);
  output.write(chunk);
}

}  // namespace

void encode_raw(Source& input, Sink& output, const Settings& /*settings*/) {
  output.write(raw_stream_for(take_all(input, 1024 * mebibyte, "a raw Snappy stream")));
}

void encode_framed(Source& input, Sink& output, const Settings& /*settings*/) {
  write_chunk(output, identifier_chunk, as_bytes(identifier));
  for (ByteInput bytes(input); !bytes.at_end();) {
    const Bytes data = take_up_to(bytes, max_chunk_data);
    const Bytes raw = raw_stream_for(data);
    const bool is_shorter = raw.size() < data.size();
    Bytes contents;
    append_little_endian(contents, masked_crc32c(data), 4);
    append(contents, is_shorter ? raw : data);
    write_chunk(output, is_shorter ? compressed_chunk : uncompressed_chunk, contents);
  }
}

}  // namespace lzcheck::reference::snappy
