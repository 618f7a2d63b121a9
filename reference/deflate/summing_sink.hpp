#pragma once

#include <cstdint>

#include "lzcheck/stream.hpp"

namespace lzcheck::reference {

/// Forwards data to another sink, and tracks its size and checksum for the trailer.
template <std::uint32_t (*Update)(ByteView, std::uint32_t), std::uint32_t Initial>
class SummingSink final : public Sink {
 public:
  explicit SummingSink(Sink& next) : next_(next) {}

  void write(ByteView chunk) override {
    checksum_ = Update(chunk, checksum_);
    size_ += chunk.size();
    next_.write(chunk);
  }

  std::uint32_t checksum() const { return checksum_; }
  std::uint64_t size() const { return size_; }

 private:
  Sink& next_;
  std::uint32_t checksum_ = Initial;
  std::uint64_t size_ = 0;
};

}  // namespace lzcheck::reference
