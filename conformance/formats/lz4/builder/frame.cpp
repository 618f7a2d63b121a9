#include "conformance/formats/lz4/builder/frame.hpp"

#include "optimized/lz4/xxh32.hpp"
#include "reference/lz4/format.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::lz4 {
namespace {

namespace spec = reference::lz4;
using optimized::lz4::xxh32;

class FramesWriter {
 public:
  explicit FramesWriter(ByteView dictionary) : dictionary_(dictionary) {}

  Built write(const Frames& frames) {
    std::size_t count = 0;
    for (const Frame& frame : frames) {
      for (std::uint32_t left = frame.times; left > 0; --left, ++count) {
        if (frame.kind == Frame::Kind::standard) standard(frame);
        if (frame.kind == Frame::Kind::legacy) legacy(frame);
        if (frame.kind == Frame::Kind::skippable) skippable(frame);
      }
    }
    if (count > 1) lighten(Level::should);
    return {std::move(stream_), std::move(data_), level_, to_bytes(dictionary_), count > 1};
  }

 private:
  void lighten(Level level) { level_ = std::max(level_, level); }
  void word(std::uint64_t value) { append(stream_, to_little_endian(value, 4)); }

  void standard(const Frame& frame) {
    const FrameOptions& options = frame.options;
    if (options != FrameOptions()) lighten(options.dictionary_id ? Level::may : Level::should);
    const std::size_t header = stream_.size();
    const std::size_t start = data_.size();
    append(stream_, frame_header(options, 0));
    for (const Block& block : frame.blocks) data_block(block, options, start);
    word(0);
    const ByteView content = ByteView(data_).subspan(start);
    if (options.has_content_checksum) word(xxh32(content) ^ frame.flips.content_checksum);
    std::ranges::copy(frame_header(options, content.size(), frame.flips), &stream_[header]);
  }

  void data_block(const Block& block, const FrameOptions& options, std::size_t frame_start) {
    const Phrases sequences = sequences_of(block);
    const Bytes compressed = block.is_stored ? Bytes() : bytes_of(block, sequences);
    if (!block.is_stored) lighten(level_of(block, sequences));
    for (std::uint32_t left = block.times; left > 0; --left) {
      const std::size_t start = data_.size();
      play(sequences, data_, options.is_linked ? frame_start : start, dictionary_);
      const ByteView data = ByteView(data_).subspan(start);
      const ByteView bytes = block.is_stored ? data : compressed;
      word(bytes.size() + (block.is_stored ? spec::stored_flag : 0));
      append(stream_, bytes);
      if (options.has_block_checksums)
        word(xxh32(block.sums_its_data ? data : bytes) ^ block.checksum_flips);
    }
  }

  void legacy(const Frame& frame) {
    lighten(Level::may);
    word(spec::legacy_magic ^ frame.flips.magic);
    for (const Block& block : frame.blocks) {
      const Phrases sequences = sequences_of(block);
      const Bytes bytes = bytes_of(block, sequences);
      play(sequences, data_, data_.size());
      word(bytes.size());
      append(stream_, bytes);
    }
  }

  void skippable(const Frame& frame) {
    lighten(Level::should);
    Bytes skipped;
    for (const Block& block : frame.blocks) play(block.phrases, skipped, skipped.size());
    word(spec::skippable_magic ^ frame.flips.magic);
    word(skipped.size());
    append(stream_, skipped);
  }

  ByteView dictionary_;
  Bytes stream_;
  Bytes data_;
  Level level_ = Level::must;
};

}  // namespace

Frame skippable_frame(ByteView data, std::uint32_t variant) {
  return {
      .blocks = {stored_block(data)}, .flips = {.magic = variant}, .kind = Frame::Kind::skippable};
}

unsigned size_code_for(const Block& block) {
  const Phrases sequences = sequences_of(block);
  const std::uint64_t size = std::max<std::uint64_t>(
      bytewise::size_of(sequences), block.is_stored ? 0 : bytes_of(block, sequences).size());
  unsigned code = 4;
  while (code < 8 && spec::block_maximum(code) < size) ++code;
  return code;
}

Bytes frame_header(const FrameOptions& options, std::uint64_t content_size,
                   const FrameFlips& flips) {
  const unsigned flg = spec::version_1 | (options.is_linked ? 0 : spec::independence_flag) |
                       (options.has_block_checksums ? spec::block_checksum_flag : 0) |
                       (options.has_content_size ? spec::content_size_flag : 0) |
                       (options.has_content_checksum ? spec::content_checksum_flag : 0) |
                       (options.dictionary_id ? spec::dictionary_flag : 0);
  Bytes header = to_little_endian(spec::frame_magic ^ flips.magic, 4);
  append(header, to_little_endian(flg ^ flips.flg, 1));
  append(header, to_little_endian(16 * options.size_code ^ flips.bd, 1));
  if (options.has_content_size)
    append(header, to_little_endian(content_size ^ flips.content_size, 8));
  if (options.dictionary_id) append(header, to_little_endian(*options.dictionary_id, 4));
  append(header,
         to_little_endian(xxh32(ByteView(header).subspan(4)) >> 8 ^ flips.header_checksum, 1));
  return header;
}

Built build(const Frames& frames, ByteView dictionary) {
  return FramesWriter(dictionary).write(frames);
}

}  // namespace lzcheck::conformance::lz4
