#pragma once

#include <vector>

#include "optimized/deflate/encoder/gzip_parse.hpp"

namespace lzcheck::optimized::encoder {

/// Replaces runs of Deflate's tokens with the longer and farther matches of Deflate64:
/// docs/formats/deflate64.md, "Our encoder". The parser reads its input through this class, which
/// keeps the data of the current block and of the window before it: at most about 8 MiB.
class TokenMerger final : public Source {
 public:
  /// Allocates all that any input can need. Without this, memory grows with the blocks.
  void reserve();

  /// Comes before each input.
  void restart(Source& input);

  ByteView next() override;

  /// Takes the parser's blocks in order. The result is valid until the next call.
  std::span<const Token> merge(const ParsedBlock& block);

 private:
  std::uint32_t far_distance(std::size_t position);
  void forget_old_data();

  Source* input_ = nullptr;
  ByteView rest_;

  // Positions are indexes into `data_`. It loses only multiples of 65,536 bytes from its front, so
  // the low 16 bits of a position never change.
  Bytes data_;
  std::size_t filled_ = 0;  ///< At least a word of spare bytes follows.
  std::size_t block_start_ = 0;

  /// By hash: the low 16 bits of the latest position before `entered_` that has it.
  std::vector<std::uint16_t> latest_;
  std::size_t entered_ = 0;

  std::vector<Token> merged_;
};

}  // namespace lzcheck::optimized::encoder
