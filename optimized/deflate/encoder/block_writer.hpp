#pragma once

#include "optimized/deflate/encoder/bit_packer.hpp"
#include "optimized/deflate/encoder/block_plan.hpp"

namespace lzcheck::optimized::encoder {

/// Writes the blocks of one Deflate stream as GNU gzip does, and pads the last to a byte.
class BlockWriter {
 public:
  using PutBody = std::function<void(BitPacker&)>;

  explicit BlockWriter(Sink& output) : sink_(&output) {}

  /// Writes straight into `output`, which must hold the stream and BitPacker::slack bytes more.
  explicit BlockWriter(ByteBuffer output) : room_(output), packer_{output.data()} {}

  /// The bytes in the buffer that the constructor was given.
  std::size_t size_in_buffer() const {
    return static_cast<std::size_t>(packer_.next - room_.data());
  }

  /// Before the first block or after the last.
  void write_bytes(ByteView bytes);

  void write(const ParsedBlock& block);

  /// For formats that code tokens differently. Unless the block is stored, `put_body` writes its
  /// tokens and its end-of-block. The whole block must take at most `plan.bits`.
  void write(const ParsedBlock& block, const BlockPlan& plan, const PutBody& put_body);

 private:
  void write_planned(const ParsedBlock& block, const BlockPlan& plan,
                     const std::optional<DynamicHeader>& header, const PutBody& put_body);

  Sink* sink_ = nullptr;
  Bytes buffer_;  ///< Holds a block for the sink.
  ByteBuffer room_;
  BitPacker packer_ = {nullptr};  ///< Keeps the unfinished byte from one block to the next.
};

}  // namespace lzcheck::optimized::encoder
