#include "conformance/container/reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "optimized/kernels/checksums.hpp"
#include "support/io/little_endian.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::container {
namespace {

[[noreturn]] void fail(ErrorKind kind, std::uint64_t byte_offset, const std::string& cause) {
  throw DataError(kind, 8 * byte_offset, cause);
}

std::uint8_t header_byte(ByteView start, std::size_t offset) {
  if (offset < start.size()) return start[offset];
  fail(ErrorKind::truncated, start.size(), "the input ends inside the container's header");
}

const Codec& codec_with_id(std::uint8_t id) {
  for (const Codec& codec : all_codecs()) {
    if (codec.uses_container() && codec.container_id == id) return codec;
  }
  fail(ErrorKind::unsupported_method, codec_offset,
       fmt::format("the container names codec {}, which this lzcheck does not know", id));
}

Parameters parse_parameters(ByteView start, const Codec& codec) {
  Parameters parameters;
  std::size_t slot = parameters_offset;
  for (const Parameter& parameter : codec.parameters) {
    const std::uint8_t value = header_byte(start, slot);
    if (value < parameter.least || value > parameter.greatest) {
      fail(ErrorKind::bad_parameter, slot,
           fmt::format("{} takes {} from {} to {}, but the container says {}", codec.name,
                       parameter.name, parameter.least, parameter.greatest, value));
    }
    parameters[parameter.name] = value;
    ++slot;
  }
  for (; slot < header_bytes; ++slot) {
    if (header_byte(start, slot) == 0) continue;
    fail(ErrorKind::reserved_bits, slot,
         fmt::format("a parameter byte that {} does not use is not zero", codec.name));
  }
  return parameters;
}

}  // namespace

Header parse_header(ByteView start) {
  for (std::size_t at = 0; at < magic.size(); ++at) {
    if (header_byte(start, at) == magic[at]) continue;
    fail(ErrorKind::bad_magic, 0, "the input does not start like an lzcheck container");
  }
  if (const std::uint8_t version = header_byte(start, version_offset); version != format_version) {
    fail(ErrorKind::unsupported_version, version_offset,
         fmt::format("the container has format version {}, and this lzcheck reads only version {}",
                     version, format_version));
  }
  const Codec& codec = codec_with_id(header_byte(start, codec_offset));
  return {&codec, parse_parameters(start, codec)};
}

DataError PlacedFrame::placed(const DataError& error) const {
  return {error.kind(), 8 * payload_offset() + error.bit_offset(),
          fmt::format("in the payload of frame {}, {}", ordinal, error.what())};
}

Reader::Reader(Source& input, const Codec& codec, std::uint64_t max_output)
    : input_(input), header_(parse_header(input_.peek(header_bytes))), max_output_(max_output) {
  if (header_.codec->container_id != codec.container_id) {
    fail(ErrorKind::unsupported_method, codec_offset,
         fmt::format("the container holds {}, not {}", header_.codec->name, codec.name));
  }
  read_covered(header_bytes, "the header");
}

std::optional<PlacedFrame> Reader::next_frame() {
  PlacedFrame frame;
  frame.ordinal = ++frames_;
  frame.offset = consumed();
  const std::uint32_t payload_size =
      from_little_endian(read_covered(payload_size_bytes, "the end mark"));
  if (payload_size == end_mark) {
    read_check();
    return std::nullopt;
  }
  const auto check_size = [&](std::size_t size, std::size_t most, std::string_view what,
                              std::uint64_t offset) {
    if (size <= most) return;
    fail(ErrorKind::invalid_length, offset,
         fmt::format("frame {} claims {} of {}, and the most is {}", frame.ordinal,
                     counted(size, "byte"), what, with_commas(most)));
  };
  check_size(payload_size, max_frame_payload, "payload", frame.offset);
  frame.data_size = from_little_endian(read_covered(data_size_bytes, "a frame's data size"));
  check_size(frame.data_size, max_frame_data, "data", frame.data_size_offset());
  frame.data_crc = from_little_endian(read_covered(crc_bytes, "a frame's data CRC"));
  frame.payload = read_covered(payload_size, "a frame's payload");
  read_check();

  output_size_ += frame.data_size;
  if (output_size_ > max_output_) {
    fail(ErrorKind::output_limit, frame.data_size_offset(),
         "the data is longer than the output limit of " + counted(max_output_, "byte"));
  }
  return frame;
}

Bytes Reader::read(std::size_t size, std::string_view field) {
  Bytes bytes = input_.take(size);
  if (bytes.size() == size) return bytes;
  fail(ErrorKind::truncated, consumed(),
       fmt::format("the input ends before {} is complete", field));
}

Bytes Reader::read_covered(std::size_t size, std::string_view field) {
  Bytes bytes = read(size, field);
  check_ = optimized::crc32(bytes, check_);
  return bytes;
}

void Reader::read_check() {
  const std::uint32_t stored = from_little_endian(read(crc_bytes, "a check"));
  if (stored == check_) return;
  fail(ErrorKind::checksum_mismatch, consumed() - crc_bytes,
       fmt::format("the container is damaged: its bytes so far have the CRC-32 {:08x}, but its "
                   "check says {:08x}",
                   check_, stored));
}

Bytes decode_frame(const PlacedFrame& frame, const Implementation& side,
                   const Parameters& parameters) {
  const auto fail_on_size = [&](const std::string& found) {
    fail(ErrorKind::length_mismatch, frame.data_size_offset(),
         fmt::format("frame {} claims {} of data, but its payload holds {}", frame.ordinal,
                     counted(frame.data_size, "byte"), found));
  };
  Decoded decoded;
  try {
    // The limit is not the frame's own size, so that a fault in the payload is reported in
    // preference to a wrong size.
    decoded = side.decode(frame.payload, {.parameters = parameters, .max_output = max_frame_data});
  } catch (const DataError& error) {
    if (error.kind() == ErrorKind::output_limit) fail_on_size("more");
    throw frame.placed(error);
  }
  if (decoded.consumed != frame.payload.size()) {
    fail(ErrorKind::trailing_data, frame.payload_offset() + decoded.consumed,
         fmt::format("the payload of frame {} ends {} early", frame.ordinal,
                     counted(frame.payload.size() - decoded.consumed, "byte")));
  }
  if (decoded.data.size() != frame.data_size) fail_on_size(with_commas(decoded.data.size()));
  if (const std::uint32_t crc = optimized::crc32(decoded.data); crc != frame.data_crc) {
    fail(ErrorKind::checksum_mismatch, frame.data_crc_offset(),
         fmt::format("the data of frame {} has the CRC-32 {:08x}, but the frame says {:08x}",
                     frame.ordinal, crc, frame.data_crc));
  }
  return std::move(decoded.data);
}

}  // namespace lzcheck::conformance::container
