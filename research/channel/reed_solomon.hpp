#pragma once

#include <map>
#include <memory>
#include <vector>

#include "lzcheck/side_channel.hpp"

namespace lzcheck::research::channel {

/// The code of docs/formats/channel.md, "Parity", by libfec. Its symbols have 12 bits, so that one
/// codeword holds thousands of bytes, each as a symbol, and is corrected wherever the damage falls.
class ReedSolomon {
 public:
  using Symbols = std::vector<unsigned>;

  /// False in a build without libfec, where the constructor throws a UsageError that says so.
  static bool is_available();

  /// It corrects `strength` symbols, with twice as many of parity. Bytes and parity together are
  /// 4,095 symbols at most.
  explicit ReedSolomon(unsigned strength);

  Symbols parity(ByteView bytes);

  /// Returns false, and changes nothing, if no codeword is within the strength of these symbols.
  bool mend(ByteBuffer bytes, const Symbols& parity);

 private:
  /// libfec's tables are for one length of codeword.
  void* coder_for(std::size_t size);

  unsigned strength_;
  std::map<std::size_t, std::shared_ptr<void>> coders_;
};

/// That code, with two symbols of parity in three bytes.
class SegmentParity final : public SegmentCode {
 public:
  /// `offset` is where the first segment lies in its file, for errors.
  SegmentParity(unsigned strength, std::size_t segment_size, std::size_t offset = 0)
      : code_(strength), strength_(strength), segment_size_(segment_size), offset_(offset) {}

  std::size_t segment_size() const override { return segment_size_; }
  std::size_t parity_size() const override { return std::size_t{3} * strength_; }
  Bytes parity(ByteView segment) override;

  /// Throws Refusal.
  void mend(ByteBuffer segment, ByteView parity) override;

 private:
  ReedSolomon code_;
  unsigned strength_;
  std::size_t segment_size_;
  std::size_t offset_;
};

}  // namespace lzcheck::research::channel
