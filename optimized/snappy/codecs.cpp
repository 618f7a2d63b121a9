#include "optimized/snappy/codecs.hpp"

#include "optimized/bytewise/forms.hpp"
#include "optimized/kernels/word.hpp"
#include "optimized/snappy/crc32c.hpp"
#include "optimized/snappy/raw.hpp"

namespace lzcheck::optimized::snappy {
namespace {

using bytewise::Input;
using bytewise::Output;
using bytewise::refuse;

constexpr std::size_t chunk_maximum = 65536;
constexpr std::string_view first_chunk("\xFF\x06\x00\x00sNaPpY", 10);

/// A data chunk's type, length and checksum.
constexpr std::size_t chunk_header = 8;

void encode_whole(Input& input, Output& output) {
  const ByteView data = input.take_all_data("a raw Snappy stream");
  output.make_room(raw_bound(data.size()));
  output.next = encode_raw(data, output.next);
}

void decode_whole(Input& input, Output& output) {
  decode_raw(input.take_up_to(SIZE_MAX), 0, UINT32_MAX, output);
}

void encode_chunks(Input& input, Output& output) {
  output.make_room(first_chunk.size());
  output.next = std::ranges::copy(as_bytes(first_chunk), output.next).out;
  for (ByteView data; !(data = input.take_up_to(chunk_maximum)).empty(); output.deliver(0)) {
    output.make_room(chunk_header + raw_bound(data.size()));
    std::uint8_t* const contents = output.next + chunk_header;
    auto size = static_cast<std::size_t>(encode_raw(data, contents) - contents);
    const bool is_stored = size >= data.size();
    if (is_stored) std::memcpy(contents, data.data(), size = data.size());
    put_number<std::uint32_t>(output.next, (size + 4) << 8 | (is_stored ? 1 : 0));
    put_number<std::uint32_t>(output.next + 4, masked_crc32c(data));
    output.next = contents + size;
  }
}

std::size_t framed_bound(std::size_t size) {
  return first_chunk.size() + raw_bound(size) + chunk_header * (size / chunk_maximum + 1);
}

/// `start` is the offset of the chunk's type.
void decode_data_chunk(Input& input, Output& output, bool is_stored, std::size_t length,
                       std::uint64_t start) {
  if (length < 4)
    refuse(ErrorKind::invalid_length, start + 1, "a chunk is too short for its checksum");
  if (is_stored && length - 4 > chunk_maximum)
    refuse(ErrorKind::invalid_length, start + 1, "a chunk has more than 65,536 bytes of data");
  const ByteView chunk = input.take(length);
  std::size_t size = length - 4;
  if (is_stored) {
    if (!output.make_room(size)) bytewise::refuse_limit(start + chunk_header);
    output.next = std::ranges::copy(chunk.last(size), output.next).out;
  } else {
    size = decode_raw(chunk.last(size), start + chunk_header, chunk_maximum, output);
  }
  if (masked_crc32c({output.next - size, size}) != number_at<std::uint32_t>(chunk.data()))
    refuse(ErrorKind::checksum_mismatch, start + 4, "the checksum of a chunk is wrong");
  output.deliver(0);
}

void decode_chunks(Input& input, Output& output) {
  if (const ByteView first = input.peek(1); !first.empty() && first[0] != 0xFF)
    refuse(ErrorKind::bad_magic, 0, "not a framed Snappy stream: it lacks the identifier");
  do {
    const std::uint64_t start = input.offset();
    const auto header = number_at<std::uint32_t>(input.take(4).data());
    const std::size_t type = header & 0xFF;
    const std::size_t length = header >> 8;
    if (type <= 1) {
      decode_data_chunk(input, output, type == 1, length, start);
    } else if (type < 0x80) {
      refuse(ErrorKind::reserved_block_type, start,
             "a chunk has the reserved type " + std::to_string(type));
    } else if (type < 0xFF) {
      input.skip(length);
    } else if (length != 6 || as_text(input.take(6)) != first_chunk.substr(4)) {
      refuse(ErrorKind::bad_magic, start + 1, "the stream identifier is not sNaPpY");
    }
  } while (!input.at_end());
}

/// Snappy has no settings.
template <void (*Code)(Input&, Output&)>
auto coder(const Settings& /*settings*/) {
  return [](Input& input, Output& output) { Code(input, output); };
}

}  // namespace

Implementation raw_codec() {
  return bytewise::in_all_forms(coder<encode_whole>, coder<decode_whole>, raw_bound);
}

Implementation framed_codec() {
  return bytewise::in_all_forms(coder<encode_chunks>, coder<decode_chunks>, framed_bound);
}

}  // namespace lzcheck::optimized::snappy
