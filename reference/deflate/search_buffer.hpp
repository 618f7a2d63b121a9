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

  /// The count of input bytes from the position on.
  std::uint32_t ahead() const { return end_ - position_; }

  ByteView bytes(std::uint32_t start, std::uint32_t count) const {
    return ByteView(bytes_).subspan(start, count);
  }

  /// Passes `count` positions, and puts each at the front of its chain.
  void insert(std::uint32_t count);

  /// Passes `count` positions, which never become candidates.
  void skip(std::uint32_t count) { position_ += count; }

  /// Slides and reads, if too few bytes lie ahead.
  void refill();

  /// The nearest of the longest matches at the position among the first `tries` candidates, or the
  /// first that has `nice_length`. No match if none is longer than `to_beat`.
  Match search(std::uint32_t to_beat, std::uint32_t tries, std::uint32_t nice_length,
               std::uint32_t window) const;

 private:
  std::uint32_t hash() const;
  std::uint32_t common_length(std::uint32_t candidate) const;
  void slide();
  void read();

  Source& input_;
  ByteView chunk_;
  bool drained_ = false;  ///< The source has ended.
  bool ended_ = false;    ///< A read has brought nothing.

  Bytes bytes_;
  std::uint32_t position_ = 0;
  std::uint32_t end_ = 0;

  /// The latest position of each hash, and the one before each position. 0 ends a chain.
  std::vector<std::uint16_t> latest_;
  std::vector<std::uint16_t> before_;
};

}  // namespace lzcheck::reference
