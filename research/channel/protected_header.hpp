#pragma once

#include <optional>

#include "lzcheck/bytes.hpp"

namespace lzcheck::research::channel {

/// The gzip header of a protected file: docs/formats/channel.md, "The header".
struct ProtectedHeader {
  unsigned version;
  unsigned strength;
  std::uint32_t body_size;
  Bytes first_bits;  ///< `room(strength)` bytes.

  /// How many bytes a header reserves for the parity of the first segments.
  static std::size_t room(unsigned strength);

  static std::size_t size(unsigned strength);

  /// The strength that a file seems to have. It may be damaged, or no strength at all.
  static unsigned claimed_strength(ByteView file);

  /// The header at the start of `file`, if error correction finds one of this strength there.
  static std::optional<ProtectedHeader> read(ByteView file, unsigned strength);

  Bytes bytes() const;
};

/// `bits` at the end of `size` bytes, with zeros before them.
Bytes packed_at_end(const std::vector<bool>& bits, std::size_t size);

}  // namespace lzcheck::research::channel
