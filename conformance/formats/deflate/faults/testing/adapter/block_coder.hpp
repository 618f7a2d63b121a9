#pragma once

#include "conformance/formats/deflate/faults/testing/adapter/settings.hpp"
#include "lzcheck/bytes.hpp"
#include "optimized/deflate/encoder/block_plan.hpp"

namespace lzcheck::conformance::planted {

/// Codes blocks, and holds the output until there is room for it.
class BlockCoder {
 public:
  using Tokens = std::span<const optimized::encoder::PackedToken>;

  explicit BlockCoder(const Settings& settings) : settings_(settings) {}

  void reset();

  /// Writes the cheapest kind of block. `data` is what the tokens stand for.
  void write_block(Tokens tokens, ByteView data, bool is_final);
  void write_stored(ByteView data, bool is_final);
  void write_flush_marker();
  /// At a byte boundary.
  void write_bytes(ByteView bytes) { append(pending_, bytes); }
  void pad_to_byte() { put(0, (8 - bit_count_) % 8); }

  /// Moves whole bytes to `room`, and returns their count.
  std::size_t deliver(ByteBuffer room);
  std::size_t pending() const { return pending_.size() - delivered_; }
  void drop_pending();

 private:
  using CodeLengths = optimized::encoder::CodeLengths;

  void put(std::uint64_t value, unsigned width);
  void write_dynamic_header(CodeLengths lengths);
  void write_tokens(Tokens tokens, const CodeLengths& lengths);
  optimized::encoder::PackedToken read_token(Tokens tokens, std::size_t index) const;

  const Settings& settings_;
  Bytes pending_;
  std::size_t delivered_ = 0;
  std::uint64_t bits_ = 0;  ///< Of the unfinished byte.
  unsigned bit_count_ = 0;
};

}  // namespace lzcheck::conformance::planted
