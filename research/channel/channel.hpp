#pragma once

#include <optional>

#include "conformance/registry/coding.hpp"
#include "lzcheck/side_channel.hpp"
#include "research/channel/refusal.hpp"

// The three uses of the side channel: docs/formats/channel.md. Each takes or gives a whole gzip
// file. Besides Refusal they throw DataError for a file that is not valid gzip or whose data passes
// the limit, and UsageError for an argument that is out of range.
namespace lzcheck::research::channel {

using conformance::Side;

/// The most data in one file.
inline constexpr std::size_t max_data = max_payload_data;

struct ReadOptions {
  Side side = Side::optimized;
  std::uint64_t max_output = max_data;
};

ChannelCapacity capacity(ByteView data, Side side = Side::optimized);

// Messages.

/// "distance" or "length".
std::string_view name_of(ChannelMethod method);

/// The longest message that fits in a channel of this size; nothing if not even an empty one does.
std::optional<std::uint64_t> max_message_size(std::uint64_t channel_bits);

Bytes hide(ByteView data, ByteView message, ChannelMethod method, Side side = Side::optimized);
Bytes reveal(ByteView file, const ReadOptions& options = {});

// Signatures.

/// The capacity that a signature needs in the distance channel.
inline constexpr std::uint64_t signature_bits = 136;

Bytes sign(ByteView data, ByteView key, Side side = Side::optimized);

/// Returns only if `file` is, byte for byte, what sign() makes of some data with this key.
void check(ByteView file, ByteView key, const ReadOptions& options = {});

// Protection.

/// The strength is how many damaged bytes can be corrected in the header and in each segment.
inline constexpr unsigned default_strength = 16;
inline constexpr unsigned max_strength = 32;
inline constexpr std::size_t segment_size = 4000;

Bytes protect(ByteView data, unsigned strength = default_strength, Side side = Side::optimized);

/// What repair() gives back: the original data, or the gzip file as protect() wrote it.
enum class Restore { data, file };

struct Repaired {
  Bytes data;  ///< Under Restore::file, the file.
  unsigned strength;
  std::uint64_t mended_bytes;

  bool operator==(const Repaired&) const = default;
};

Repaired repair(ByteView file, const ReadOptions& options = {}, Restore restore = Restore::data);

}  // namespace lzcheck::research::channel
