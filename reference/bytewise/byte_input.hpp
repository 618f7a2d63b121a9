#pragma once

#include <cstdint>
#include <string>

#include "lzcheck/error.hpp"
#include "lzcheck/stream.hpp"

namespace lzcheck::reference {

/// Throws the DataError for a field that starts at this byte.
[[noreturn]] void fail_at(std::uint64_t offset, ErrorKind kind, const std::string& cause);

/// The input of a format whose fields are whole bytes. Memory grows with the bytes that arrive,
/// never with a count that is asked for.
class ByteInput {
 public:
  /// A whole stream. To read past its end is the error `truncated`.
  explicit ByteInput(Source& source) : source_(&source) {}

  /// The contents of a block or chunk that starts at `offset` in a stream. To read past its end is
  /// the error `invalid_length`, since the stream itself goes on.
  ByteInput(Bytes block, std::uint64_t offset) : ahead_(std::move(block)), offset_(offset) {}

  /// The next `count` bytes, or as many as there are. They stay to be read.
  Bytes peek(std::size_t count);
  bool at_end() { return !has(1); }

  Bytes take(std::uint64_t count);
  void skip(std::uint64_t count);

  /// A little-endian number of `width` bytes.
  std::uint64_t number(std::size_t width);

  /// Of the next byte, from the start of the stream.
  std::uint64_t offset() const { return offset_; }

 private:
  bool has(std::uint64_t count);
  [[noreturn]] void fail_at_end() const;

  Source* source_ = nullptr;
  bool source_ended_ = false;
  Bytes ahead_;
  std::size_t used_ = 0;  ///< Of `ahead_`.
  std::uint64_t offset_ = 0;
};

std::uint64_t little_endian_value(ByteView bytes);
void append_little_endian(Bytes& bytes, std::uint64_t value, std::size_t width);

}  // namespace lzcheck::reference
