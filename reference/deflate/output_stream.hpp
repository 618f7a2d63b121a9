#pragma once

#include <cstdint>

#include "lzcheck/stream.hpp"

namespace lzcheck::reference {

/// The output stream of RFC 1951, 3.2.3. It remembers a window of bytes and passes all to a sink.
/// Each `offset` is where the input asks for the bytes, for errors.
class OutputStream {
 public:
  /// `dictionary` counts as output that was discarded. At most `limit` bytes are written.
  OutputStream(Sink& sink, ByteView dictionary, std::uint64_t limit);

  void put(std::uint8_t byte, std::uint64_t offset);
  void copy(std::uint32_t length, std::uint32_t distance, std::uint64_t offset);

  /// Gives the sink what it has not seen yet.
  void flush();

 private:
  Sink& sink_;
  Bytes recent_;
  std::size_t flushed_;
  std::uint64_t room_;
};

}  // namespace lzcheck::reference
