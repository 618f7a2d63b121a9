#pragma once

#include <memory>
#include <optional>
#include <string>

#include "conformance/vectors/content.hpp"

namespace lzcheck::conformance {

/// Compares output with what is expected as it arrives, so that gigabytes need no memory.
class ComparingSink final : public Sink {
 public:
  /// Keeps the first `keep` bytes of the output.
  explicit ComparingSink(const Content& expected, std::size_t keep = 0)
      : expected_(expected.open()), expected_size_(expected.size()), keep_(keep) {}

  void write(ByteView chunk) override;

  std::uint64_t size() const { return size_; }

  /// Where the output first differs from what is expected, or one of the two ends.
  std::optional<std::uint64_t> first_difference() const;

  /// Whether the output is right as far as it goes.
  bool is_prefix() const { return !wrong_ && size_ <= expected_size_; }

  /// How it differs, with numbers and without: "is cut short".
  std::string describe_difference() const;
  std::string kind_of_difference() const;

  Bytes take_kept() { return std::move(kept_); }

 private:
  struct WrongByte {
    std::uint64_t offset;
    std::uint8_t expected;
    std::uint8_t actual;
  };

  std::unique_ptr<Source> expected_;
  std::uint64_t expected_size_;
  ByteView unmatched_;
  std::uint64_t size_ = 0;
  std::optional<WrongByte> wrong_;
  std::size_t keep_;
  Bytes kept_;
};

}  // namespace lzcheck::conformance
