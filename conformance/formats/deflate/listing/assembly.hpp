#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "conformance/listing/assembler.hpp"
#include "reference/deflate/alphabets.hpp"
#include "reference/deflate/bit_sink.hpp"

// What the assembler builds. All of it throws UsageError.
namespace lzcheck::conformance {

/// The stream so far. Earlier bytes stay open to change, for fields that are filled in later.
class AssembledStream final : public reference::BitSink {
 public:
  explicit AssembledStream(std::uint64_t max_size) : max_size_(max_size) {}

  void bit(unsigned value) override;
  void write(ByteView bytes);
  void big_endian(std::uint32_t value);

  unsigned bits_to_boundary() const { return (8 - used_) % 8; }
  void align() { used_ = 0; }

  /// Refuses at once what would pass the limit in the end.
  void expect_bits(std::uint64_t count) const;

  Bytes& bytes() { return bytes_; }

 private:
  std::uint64_t max_size_;
  Bytes bytes_;
  unsigned used_ = 0;  ///< The bits of the last byte that are taken, if it is not full.
};

/// What a lenient decoder makes of the stream, as far as the checksums need it. A match that
/// reaches before the start copies zeros.
class AssembledData {
 public:
  explicit AssembledData(std::uint64_t max_size) : room_(max_size) { restart({}); }

  /// Starts a zlib stream or a gzip member.
  void restart(ByteView dictionary);
  void put(ByteView bytes, std::uint32_t times);
  void copy(std::uint64_t length, std::uint32_t distance);

  std::uint32_t crc32() { return sum(), crc32_; }
  std::uint32_t adler32() { return sum(), adler32_; }
  std::uint64_t size() { return sum(), size_; }

 private:
  void take_room(std::uint64_t size);
  void sum();

  std::uint64_t room_;
  Bytes recent_;  ///< A whole window that is summed, then bytes that are not.
  std::uint32_t crc32_ = 0;
  std::uint32_t adler32_ = 1;
  std::uint64_t size_ = 0;
};

/// Writes symbols by any code lengths, even over-subscribed ones.
class AssembledCode {
 public:
  AssembledCode(std::string name, reference::CodeLengths lengths);

  /// Throws if the symbol has no codeword.
  unsigned length_of(unsigned symbol) const;
  void write(unsigned symbol, AssembledStream& stream) const;

 private:
  std::string name_;
  reference::CodeLengths lengths_;
  std::vector<std::uint32_t> codewords_;
};

}  // namespace lzcheck::conformance
