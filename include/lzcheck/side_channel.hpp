#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "lzcheck/bytes.hpp"

// The types that both implementations of the side channel use: docs/formats/channel.md. The channel
// hides bits in an encoder's choices among equivalent ways to code a match.
namespace lzcheck {

enum class ChannelMethod {
  distance,  ///< Bits select which earlier copy of its bytes a match points to.
  length,    ///< A bit selects whether a match is one byte shorter than it could be.
};

struct ChannelCapacity {
  /// For each k, the number of matches that have k copies in the window.
  std::map<std::uint32_t, std::uint64_t> matches_by_copies = {};
  std::uint64_t distance_bits = 0;
  std::uint64_t length_bits = 0;

  bool operator==(const ChannelCapacity&) const = default;
};

/// A Deflate stream whose match choices encode a payload.
struct ChannelStream {
  Bytes stream = {};
  /// The number of payload bits embedded: fewer than the whole payload if capacity ran out.
  std::uint64_t carried_bits = 0;
};

/// An error-correcting code for the segments of a protected body.
class SegmentCode {
 public:
  virtual ~SegmentCode() = default;

  /// The size in bytes of every segment but the first, which may be shorter.
  virtual std::size_t segment_size() const = 0;

  virtual std::size_t parity_size() const = 0;
  virtual Bytes parity(ByteView segment) = 0;

  /// Corrects the errors in `segment` in place. Throws if there are too many to correct.
  virtual void mend(ByteBuffer segment, ByteView parity) = 0;
};

/// A Deflate stream followed by its trailer. The stream's match choices carry the parity of the
/// body's own segments.
struct ProtectedBody {
  Bytes bytes = {};
  /// The leading bits of the parity records, which did not fit in the channel.
  std::vector<bool> left_over = {};
  std::uint64_t channel_bits = 0;  ///< The total number of bits in the channel, filler included.

  bool operator==(const ProtectedBody&) const = default;
};

}  // namespace lzcheck
