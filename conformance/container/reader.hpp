#pragma once

#include <optional>

#include "conformance/container/layout.hpp"
#include "support/io/byte_reader.hpp"

// Everything here throws DataError, with an offset from the container's start.
namespace lzcheck::conformance::container {

/// `start` is the first `header_bytes` of the input, or all of it if it has fewer.
Header parse_header(ByteView start);

/// A frame whose running CRC-32 is right, with its position in the container.
struct PlacedFrame : Frame {
  std::uint64_t ordinal = 0;  ///< From 1.
  std::uint64_t offset = 0;

  std::uint64_t data_size_offset() const { return offset + payload_size_bytes; }
  std::uint64_t data_crc_offset() const { return data_size_offset() + data_size_bytes; }
  std::uint64_t payload_offset() const { return data_crc_offset() + crc_bytes; }

  /// Turns an error with an offset in the payload into one with an offset in the container.
  DataError placed(const DataError& error) const;
};

/// Splits a container of `codec` into frames, without decoding their payloads.
class Reader {
 public:
  Reader(Source& input, const Codec& codec, std::uint64_t max_output);

  const Header& header() const { return header_; }

  /// Returns nothing once the end mark has been read.
  std::optional<PlacedFrame> next_frame();

  std::uint64_t consumed() const { return input_.offset(); }

 private:
  Bytes read(std::size_t size, std::string_view field);
  Bytes read_covered(std::size_t size, std::string_view field);
  void read_check();

  ByteReader input_;
  Header header_;
  std::uint64_t max_output_;
  std::uint64_t output_size_ = 0;
  std::uint64_t frames_ = 0;
  std::uint32_t check_ = 0;
};

/// The data of a frame, by one side of the container's codec.
Bytes decode_frame(const PlacedFrame& frame, const Implementation& side,
                   const Parameters& parameters);

}  // namespace lzcheck::conformance::container
