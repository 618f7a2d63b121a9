#include "conformance/container/writer.hpp"

#include "optimized/kernels/checksums.hpp"

namespace lzcheck::conformance::container {
namespace {

Bytes number(std::size_t value, std::size_t size) {
  Bytes bytes(size);
  for (std::size_t at = 0; at < size; ++at) bytes[at] = static_cast<std::uint8_t>(value >> 8 * at);
  return bytes;
}

}  // namespace

Bytes header_for(const Codec& codec, const Parameters& parameters) {
  const Parameters complete = resolve(codec, {.parameters = parameters}).parameters;
  Bytes header = to_bytes(magic);
  header.resize(header_bytes);
  header[version_offset] = format_version;
  header[codec_offset] = codec.container_id;
  std::size_t slot = parameters_offset;
  for (const Parameter& parameter : codec.parameters) {
    header.at(slot++) = static_cast<std::uint8_t>(complete.at(parameter.name));
  }
  return header;
}

Frame frame_for(ByteView data, Bytes payload) {
  return {static_cast<std::uint32_t>(data.size()), optimized::crc32(data), std::move(payload)};
}

Writer::Writer(Sink& output, ByteView header) : output_(output) { write_covered(header); }

void Writer::write(const Frame& frame) {
  Bytes fields = number(frame.payload.size(), payload_size_bytes);
  append(fields, number(frame.data_size, data_size_bytes));
  append(fields, number(frame.data_crc, crc_bytes));
  write_covered(fields);
  write_covered(frame.payload);
  write_check();
}

void Writer::finish() {
  write_covered(number(end_mark, payload_size_bytes));
  write_check();
}

void Writer::write_covered(ByteView bytes) {
  check_ = optimized::crc32(bytes, check_);
  output_.write(bytes);
}

// A CRC that covered its own value would be the same after every frame, and miss a lost one.
void Writer::write_check() { output_.write(number(check_, crc_bytes)); }

}  // namespace lzcheck::conformance::container
