#pragma once

#include "conformance/formats/snappy/builder/raw.hpp"
#include "reference/snappy/format.hpp"

namespace lzcheck::conformance::snappy {

namespace spec = reference::snappy;

/// The longest chunks that every decoder with buffers of a fixed size takes: a checksum and 65,536
/// bytes, as one literal of a raw stream or as they are.
inline constexpr std::size_t usual_compressed_chunk = 4 + 3 + 3 + 65536;
inline constexpr std::size_t usual_skipped_chunk = 4 + 65536;

/// A chunk, legal or not. Unless it is compressed it holds the data of `raw`.
struct Chunk {
  enum class Checksum { right, unmasked, of_the_contents, crc32 };

  Raw raw = {};
  std::uint8_t type = spec::compressed_chunk;
  Checksum checksum = Checksum::right;  ///< Only the two types of data chunk have one.
  std::uint32_t checksum_flips = 0;
  std::uint32_t times = 1;
  unsigned checksum_size = 4;  ///< If it is less, the chunk ends there.
};

using Chunks = std::vector<Chunk>;

Chunk plain_chunk(std::uint8_t type, ByteView contents);
Chunk identifier();

/// A stream of the codec snappy-framed: exactly these chunks.
Built build_chunks(const Chunks& chunks);

/// The same after an identifier.
Built build_framed(Chunks chunks);

}  // namespace lzcheck::conformance::snappy
