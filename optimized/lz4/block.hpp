#pragma once

#include "lzcheck/limits.hpp"
#include "optimized/bytewise/output.hpp"

namespace lzcheck::optimized::lz4 {

inline constexpr std::size_t window_size = 65535;

inline ByteView last_window(ByteView bytes) {
  return bytes.last(std::min(bytes.size(), window_size));
}

/// A block, and what surrounds it.
struct BlockSetting {
  ByteView sequences;
  std::uint64_t stream_offset = 0;  ///< For errors. Only a block in a frame has one.
  std::size_t history = 0;          ///< The bytes of earlier output that a match can reach.
  ByteView dictionary = {};         ///< What comes before those.
  std::uint64_t maximum = no_output_limit;
};

/// Appends the block's data, and returns its size. Throws DataError.
std::size_t decode_block(const BlockSetting& block, bytewise::Output& output);

/// The room that encode_block() needs, with that for its wide stores.
constexpr std::size_t block_bound(std::size_t size) { return size + size / 255 + 80; }

/// Encodes `window` from `start` on, and returns the end of the block.
std::uint8_t* encode_block(ByteView window, std::size_t start, std::uint8_t* out);

}  // namespace lzcheck::optimized::lz4
