#pragma once

#include "conformance/formats/lz4/builder/block.hpp"

namespace lzcheck::conformance::lz4 {

/// What a frame's descriptor declares. The defaults are those that every decoder has to support.
struct FrameOptions {
  unsigned size_code = 4;
  bool is_linked = false;
  bool has_block_checksums = false;
  bool has_content_checksum = false;
  bool has_content_size = false;
  std::optional<std::uint32_t> dictionary_id = {};

  bool operator==(const FrameOptions&) const = default;
};

/// The bits of each field that are wrong. The header checksum suits a wrong FLG or BD.
struct FrameFlips {
  std::uint32_t magic = 0;
  std::uint8_t flg = 0;
  std::uint8_t bd = 0;
  std::uint64_t content_size = 0;
  std::uint8_t header_checksum = 0;
  std::uint32_t content_checksum = 0;

  bool operator==(const FrameFlips&) const = default;
};

/// A frame, legal or not. A skippable frame holds the data of its blocks, and yields none.
struct Frame {
  enum class Kind { standard, legacy, skippable };

  std::vector<Block> blocks = {};
  FrameOptions options = {};
  FrameFlips flips = {};
  Kind kind = Kind::standard;
  std::uint32_t times = 1;
};

using Frames = std::vector<Frame>;

/// `variant` is the low four bits of the magic number.
Frame skippable_frame(ByteView data, std::uint32_t variant = 0);

/// The least code whose maximum admits the block, both stored and decoded; 8 if none does.
unsigned size_code_for(const Block& block);

/// From the magic number to the header checksum.
Bytes frame_header(const FrameOptions& options, std::uint64_t content_size,
                   const FrameFlips& flips = {});

/// A stream of the codec lz4.
Built build(const Frames& frames, ByteView dictionary = {});

}  // namespace lzcheck::conformance::lz4
