#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "lzcheck/bytes.hpp"

// What both implementations of the side channel take and give: docs/formats/channel.md.
namespace lzcheck {

enum class ChannelMethod {
  distance,  ///< By which copy a match points to.
  length,    ///< By whether a match is one byte shorter than it could be.
};

struct ChannelCapacity {
  std::map<std::uint32_t, std::uint64_t> matches_by_copies = {};  ///< How many matches have k.
  std::uint64_t distance_bits = 0;
  std::uint64_t length_bits = 0;

  bool operator==(const ChannelCapacity&) const = default;
};

/// A Deflate stream whose choices spell a payload.
struct ChannelStream {
  Bytes stream = {};
  std::uint64_t carried_bits =
      0;  ///< Fewer than the payload has, if that is all there is room for.
};

/// An error-correcting code for the segments of a protected body.
class SegmentCode {
 public:
  virtual ~SegmentCode() = default;

  /// Of every segment but the first, which may be shorter.
  virtual std::size_t segment_size() const = 0;

  virtual std::size_t parity_size() const = 0;
  virtual Bytes parity(ByteView segment) = 0;

  /// Throws if the segment is beyond repair.
  virtual void mend(ByteBuffer segment, ByteView parity) = 0;
};

/// A Deflate stream and the trailer behind it. Its choices carry the parity of its segments.
struct ProtectedBody {
  Bytes bytes = {};
  std::vector<bool> left_over = {};  ///< The first bits of the records, which no choice carries.
  std::uint64_t channel_bits = 0;    ///< What its choices carry in all, filler included.

  bool operator==(const ProtectedBody&) const = default;
};

}  // namespace lzcheck
