#pragma once

#include <cstdint>

#include "lzcheck/stream.hpp"
#include "reference/deflate/alphabets.hpp"

namespace lzcheck::reference {

/// The output stream of RFC 1951, 3.2.3. It keeps a window of recent bytes, and passes every byte
/// to a sink. Each `offset` is the input bit at which the literal or match starts, for error
/// reports.
class OutputStream {
 public:
  /// Matches can refer to `dictionary`, but it is not output. At most `limit` bytes are written.
  OutputStream(Sink& sink, ByteView dictionary, std::uint64_t limit,
               std::size_t window = deflate_window);

  void put(std::uint8_t byte, std::uint64_t offset);
  void copy(std::uint32_t length, std::uint32_t distance, std::uint64_t offset);

  /// Writes all buffered bytes to the sink.
  void flush();

 private:
  Sink& sink_;
  std::size_t window_;
  Bytes recent_;
  std::size_t flushed_;
  std::uint64_t room_;
};

}  // namespace lzcheck::reference
