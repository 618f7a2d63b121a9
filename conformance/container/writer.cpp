#include "conformance/container/writer.hpp"

#include "optimized/kernels/checksums.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::container {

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
  Bytes fields = to_little_endian(frame.payload.size(), payload_size_bytes);
  append(fields, to_little_endian(frame.data_size, data_size_bytes));
  append(fields, to_little_endian(frame.data_crc, crc_bytes));
  write_covered(fields);
  write_covered(frame.payload);
  write_check();
}

void Writer::finish() {
  write_covered(to_little_endian(end_mark, payload_size_bytes));
  write_check();
}

void Writer::write_covered(ByteView bytes) {
  check_ = optimized::crc32(bytes, check_);
  output_.write(bytes);
}

// The running CRC skips its own stored values. If it covered them, it would be the same after every
// frame, and would not reveal a lost frame.
void Writer::write_check() { output_.write(to_little_endian(check_, crc_bytes)); }

}  // namespace lzcheck::conformance::container
