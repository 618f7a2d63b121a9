#pragma once

#include <cstdint>
#include <vector>

#include "lzcheck/stream.hpp"
#include "lzcheck/token.hpp"

namespace lzcheck::reference {

inline constexpr std::uint32_t min_deflate_length = 3;
inline constexpr std::uint32_t max_deflate_length = 258;

/// The farthest that a match of GNU gzip reaches.
inline constexpr std::uint32_t max_gzip_distance = 32506;

/// The encoder's 64 KiB of input, the position in it, and the hash chains of earlier positions:
/// docs/formats/deflate.md, "The buffer" and "The search".
class SearchBuffer {
 public:
  SearchBuffer(Source& input, ByteView dictionary);

  std::uint32_t position() const { return position_; }

  /// The lookahead: the number of input bytes from the current position on.
  std::uint32_t ahead() const { return end_ - position_; }

  ByteView bytes(std::uint32_t start, std::uint32_t count) const {
    return ByteView(bytes_).subspan(start, count);
  }

  /// Advances by `count` positions, inserting each at the head of its hash chain.
  void insert(std::uint32_t count);

  /// Advances by `count` positions without inserting them, so they never become candidates.
  void skip(std::uint32_t count) { position_ += count; }

  /// Slides the window and reads more input, if the lookahead is too short.
  void refill();

  /// The longest match among the first `max_candidates` on the chain, and the closest of equals.
  /// The search stops early at a match of `nice_length`. Returns no match if none is longer than
  /// `to_beat`.
  Match search(std::uint32_t to_beat, std::uint32_t max_candidates, std::uint32_t nice_length,
               std::uint32_t window) const;

 private:
  std::uint32_t hash() const;
  std::uint32_t common_length(std::uint32_t candidate) const;
  void slide();
  void read();

  Source& input_;
  ByteView chunk_;
  bool source_ended_ = false;  ///< The source has ended.
  bool read_nothing_ = false;  ///< A read has returned no bytes.

  Bytes bytes_;
  std::uint32_t position_ = 0;
  std::uint32_t end_ = 0;

  /// For each hash, its most recent position; and for each position, the previous one with the same
  /// hash. 0 ends a chain.
  std::vector<std::uint16_t> head_;
  std::vector<std::uint16_t> previous_;
};

}  // namespace lzcheck::reference
