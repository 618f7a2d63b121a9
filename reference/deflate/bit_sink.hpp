#pragma once

#include <cstdint>

#include "lzcheck/stream.hpp"

namespace lzcheck::reference {

/// Takes a sequence of bits, one at a time.
class BitSink {
 public:
  virtual ~BitSink() = default;
  virtual void bit(unsigned value) = 0;

  /// RFC 1951, 3.1.1: a data element other than a Huffman code starts with its least significant
  /// bit.
  void number(std::uint32_t value, unsigned bits) {
    for (unsigned place = 0; place < bits; ++place) bit((value >> place) & 1U);
  }

  /// RFC 1951, 3.1.1: a Huffman code starts with its most significant bit.
  void codeword(std::uint32_t value, unsigned bits) {
    for (unsigned place = bits; place-- > 0;) bit((value >> place) & 1U);
  }
};

/// Counts the bits written, and discards them.
class BitCounter final : public BitSink {
 public:
  void bit(unsigned /*value*/) override { ++count_; }
  std::uint64_t count() const { return count_; }

 private:
  std::uint64_t count_ = 0;
};

/// RFC 1951, 3.1.1: packs bits into bytes, starting with the least significant.
class BitWriter final : public BitSink {
 public:
  explicit BitWriter(Sink& sink) : sink_(sink) {}

  void bit(unsigned value) override {
    if (used_ == 0) bytes_.push_back(0);
    bytes_.back() |= static_cast<std::uint8_t>(value << used_);
    used_ = (used_ + 1) % 8;
    if (used_ == 0 && bytes_.size() >= chunk_size) flush();
  }

  /// Pads the last byte with zeros, and writes all buffered bytes to the sink.
  void flush() {
    if (!bytes_.empty()) sink_.write(bytes_);
    bytes_.clear();
    used_ = 0;
  }

 private:
  static constexpr std::size_t chunk_size = 65536;

  Sink& sink_;
  Bytes bytes_;
  unsigned used_ = 0;  ///< The number of bits used in the last byte; 0 if it is full.
};

}  // namespace lzcheck::reference
