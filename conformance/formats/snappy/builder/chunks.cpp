#include "conformance/formats/snappy/builder/chunks.hpp"

#include <bit>

#include "optimized/kernels/checksums.hpp"
#include "optimized/snappy/crc32c.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::snappy {
namespace {

Bytes checksum_of(const Chunk& chunk, ByteView data, ByteView contents) {
  using enum Chunk::Checksum;
  if (chunk.type > spec::uncompressed_chunk) return {};
  std::uint32_t sum =
      optimized::snappy::masked_crc32c(chunk.checksum == of_the_contents ? contents : data);
  if (chunk.checksum == unmasked) sum = optimized::snappy::crc32c(data);
  if (chunk.checksum == crc32) sum = std::rotr(optimized::crc32(data), 15) + 0xA282EAD8;
  return to_little_endian(sum ^ chunk.checksum_flips, chunk.checksum_size);
}

}  // namespace

Chunk plain_chunk(std::uint8_t type, ByteView contents) {
  return {{Script{}.literals(contents)}, type};
}

Chunk identifier() { return plain_chunk(spec::identifier_chunk, as_bytes(spec::identifier)); }

Built build_chunks(const Chunks& chunks) {
  Bytes stream;
  Bytes output;
  Level level = Level::must;
  for (const Chunk& chunk : chunks) {
    const std::size_t start = output.size();
    play(chunk.raw.phrases, output, start);
    const Bytes data = to_bytes(ByteView(output).subspan(start));
    output.resize(start);
    const bool is_compressed = chunk.type == spec::compressed_chunk;
    const Bytes contents = is_compressed && chunk.checksum_size == 4 ? bytes_of(chunk.raw) : data;
    const Bytes checksum = checksum_of(chunk, data, contents);
    const std::size_t length = checksum.size() + contents.size();
    if (is_compressed) level = std::max(level, level_of(chunk.raw));
    if (length > (is_compressed ? usual_compressed_chunk : usual_skipped_chunk))
      level = std::max(level, Level::should);
    for (std::uint32_t left = chunk.times; left > 0; --left) {
      append(stream, to_little_endian(length << 8 | chunk.type, 4));
      append(stream, checksum);
      append(stream, contents);
      if (chunk.type <= spec::uncompressed_chunk) append(output, data);
    }
  }
  return {std::move(stream), std::move(output), level};
}

Built build_framed(Chunks chunks) {
  chunks.insert(chunks.begin(), identifier());
  return build_chunks(chunks);
}

}  // namespace lzcheck::conformance::snappy
