#pragma once

#include <vector>

#include "reference/deflate/bit_sink.hpp"

namespace lzcheck::reference::recycling {

/// Bits in the order in which they are read.
using Bits = std::vector<bool>;

/// Appends what is written to bits that the caller keeps alive.
class BitAppender final : public BitSink {
 public:
  explicit BitAppender(Bits& bits) : bits_(bits) {}
  void bit(unsigned value) override { bits_.push_back(value != 0); }

 private:
  Bits& bits_;
};

/// Packs bits as Deflate does.
inline Bytes packed(const Bits& bits) {
  Bytes bytes;
  MemorySink sink(bytes);
  BitWriter writer(sink);
  for (const bool bit : bits) writer.bit(bit ? 1 : 0);
  writer.flush();
  return bytes;
}

}  // namespace lzcheck::reference::recycling
