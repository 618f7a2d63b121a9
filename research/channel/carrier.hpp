#pragma once

#include "research/channel/channel.hpp"

// What messages, signatures and protection share: the choice of an implementation, and the gzip
// member that wraps a stream.
namespace lzcheck::research::channel {

using conformance::Side;

inline constexpr std::uint8_t format_version = 1;

/// The functions of reference/channel or of optimized/channel.
struct Backend {
  ChannelCapacity (*capacity)(ByteView data);
  ChannelStream (*embed)(ByteView data, ChannelMethod method, ByteView payload);
  Bytes (*extract)(ByteView stream, ChannelMethod method, std::size_t size);
  ProtectedBody (*protect)(ByteView data, ByteView trailer, ByteView digest, SegmentCode& code);
  Bytes (*mend)(ByteBuffer body, ByteView first_bits, std::size_t digest_size, SegmentCode& code,
                std::uint64_t max_output);
  std::uint32_t (*crc32)(ByteView bytes, std::uint32_t crc);
};

const Backend& backend(Side side);

/// Throws UsageError past `max_data`.
void check_size(ByteView data);

/// Little-endian.
void append_number(Bytes& bytes, std::uint64_t number, std::size_t size);
std::uint64_t number_in(ByteView bytes);

/// The first `size` bytes of the SHA-256.
Bytes short_digest(ByteView bytes, std::size_t size);

/// The ten bytes that every header has.
Bytes gzip_header(bool has_extra_field);

/// CRC32 and ISIZE.
Bytes gzip_trailer(ByteView data, Side side);

/// A gzip file of `data` whose channel starts with `payload`.
struct Embedded {
  Bytes file;
  std::uint64_t carried_bits;  ///< Less than the payload if the channel is too small.
};
Embedded carry(ByteView data, ChannelMethod method, ByteView payload, Side side);

/// Decodes all members, which shows that they are valid.
Decoded gunzip(ByteView file, const ReadOptions& options);

/// What follows the first header of a valid gzip file.
ByteView past_header(ByteView file);

/// Throws the Refusal for any version but ours. `subject` is what has that version.
void check_version(unsigned version, std::string_view subject);

}  // namespace lzcheck::research::channel
