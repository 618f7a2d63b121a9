#pragma once

#include <cstdint>
#include <memory>

#include "lzcheck/stream.hpp"
#include "optimized/kernels/word.hpp"

namespace lzcheck::optimized::encoder {

/// The farthest that a match reaches. Only the first candidate of a chain may be this far.
inline constexpr std::uint32_t max_distance = 32506;

inline constexpr std::uint32_t hash_count = 32768;

inline std::uint32_t hash_at(const std::uint8_t* bytes) {
  return (std::uint32_t{bytes[0]} << 10 ^ std::uint32_t{bytes[1]} << 5 ^ bytes[2]) % hash_count;
}

/// The end of a preset dictionary, which is all that matches can use.
inline ByteView reachable_part(ByteView dictionary) {
  return dictionary.last(std::min<std::size_t>(dictionary.size(), max_distance));
}

/// GNU gzip's 64 KiB input buffer. The stale bytes past the end of the input affect the last
/// searches, so they are kept exactly as gzip keeps them: docs/formats/deflate.md, "The buffer".
class Window {
 public:
  static constexpr std::uint32_t size = 65536;
  static constexpr std::uint32_t half = size / 2;
  static constexpr std::uint32_t least_ahead = 262;
  static constexpr std::uint32_t last_searched = size - least_ahead;

  /// The window slides only once the parse has come this far. So the positions before it will not
  /// be searched again, and no refill changes the bytes of their hashes.
  static constexpr std::uint32_t first_unsettled = last_searched;

  /// For an input up to this size, it is quicker to clear only the hash chains that it will use.
  static constexpr std::uint32_t few_positions = 4096;

  /// Loads may run this far past `size`.
  static constexpr std::uint32_t padding = 128;

  /// Forgets the last input, and reads the start of this one.
  void open(Source& input, ByteView dictionary);

  const std::uint8_t* bytes() const { return bytes_.get(); }

  /// Where the input starts before the first slide: after the dictionary.
  std::uint32_t start() const { return start_; }
  std::uint32_t end() const { return end_; }

  /// The first position that needs a refill, or the end of the input.
  std::uint32_t stop() const { return ended_ ? end_ : end_ - std::min(end_, least_ahead - 1); }

  /// Reads until stop() is beyond `position`, or the input ends. Returns whether the bytes slid
  /// down by `half`; if not, no byte has changed.
  bool refill(std::uint32_t position);

 private:
  void read();

  Source* input_ = nullptr;
  ByteView chunk_;
  bool drained_ = false;  ///< The source has ended.
  bool ended_ = false;    ///< A read has brought nothing, so the window slides no more.
  std::unique_ptr<std::uint8_t[]> bytes_ =
      std::make_unique_for_overwrite<std::uint8_t[]>(size + padding);
  std::uint32_t start_ = 0;
  std::uint32_t end_ = 0;
};

}  // namespace lzcheck::optimized::encoder
