#pragma once

#include <memory>

#include "lzcheck/stream.hpp"
#include "lzcheck/token.hpp"
#include "optimized/deflate/inflate/dynamic_header.hpp"

namespace lzcheck::optimized::channel {

/// Decodes a Deflate stream one token at a time, and keeps a window of its data.
///
/// It asks its source for a chunk only when the next token or header does not end in the chunks
/// that it already has. Repairing a protected body relies on that: a segment's parity may not be
/// known any earlier.
class TokenReader {
 public:
  enum class Step { literal, match, block_end, stream_end };

  TokenReader(Source& source, std::uint64_t max_output);

  /// Stored blocks add to the data but yield no step. Throws DataError.
  Step next();

  /// The last match.
  Match match() const { return match_; }

  /// The size of the data so far, and a pointer to its end. One window before that pointer and 32
  /// bytes after it are readable.
  std::size_t size() const { return size_; }
  const std::uint8_t* end() const { return end_; }

 private:
  void start_block();
  void open_next_chunk();
  std::uint32_t number(unsigned bits);

  template <class Table>
  unsigned symbol(const Table& table);

  /// Adds `count` bytes, at most a match's, and returns where they go.
  std::uint8_t* extend(std::size_t count);

  Source& source_;
  inflate::BitInput input_;
  std::unique_ptr<inflate::BlockTables> dynamic_tables_;
  const inflate::BlockTables* tables_ = nullptr;  ///< Null between blocks.
  bool last_block_ = false;
  Match match_;

  std::uint64_t max_output_;
  Bytes recent_;
  std::uint8_t* end_;
  std::size_t size_ = 0;
};

}  // namespace lzcheck::optimized::channel
