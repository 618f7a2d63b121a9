#pragma once

#include "optimized/deflate/encoder/bit_packer.hpp"
#include "optimized/deflate/encoder/block_plan.hpp"

namespace lzcheck::optimized::encoder {

/// Writes the blocks of one Deflate stream as GNU gzip does, and pads the last to a byte.
class BlockWriter {
 public:
  explicit BlockWriter(Sink& output) : output_(output) {}

  void write(const ParsedBlock& block);

  /// For formats that code tokens differently. Unless the block is stored, `put_body` writes its
  /// tokens and its end-of-block. The whole block must take at most `plan.bits`.
  void write(const ParsedBlock& block, const BlockPlan& plan,
             const std::function<void(BitPacker&)>& put_body);

 private:
  Sink& output_;
  Bytes buffer_;
  BitPacker packer_ = {nullptr};  ///< Keeps the unfinished byte from one block to the next.
};

}  // namespace lzcheck::optimized::encoder
