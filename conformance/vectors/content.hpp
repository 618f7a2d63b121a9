#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "lzcheck/bytes.hpp"
#include "lzcheck/stream.hpp"

namespace lzcheck::conformance {

/// Immutable bytes held as repeated pieces, so that gigabytes fit in little memory and a copy is
/// cheap.
class Content {
 public:
  Content() = default;
  Content(Bytes bytes) { append(std::move(bytes)); }

  Content& append(Bytes piece, std::uint64_t times = 1);
  Content& append(const Content& more);

  std::uint64_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

  /// Serves the bytes from the start. The source may outlive the content.
  std::unique_ptr<Source> open() const;

  /// All the bytes in one buffer; for content that is known to be small enough.
  Bytes bytes() const;

  struct Piece {
    std::shared_ptr<const Bytes> bytes;
    std::uint64_t times;

    /// Whether they share their bytes.
    bool operator==(const Piece&) const = default;
  };
  const std::vector<Piece>& pieces() const { return pieces_; }

 private:
  class Reader;

  std::vector<Piece> pieces_;
  std::uint64_t size_ = 0;
};

}  // namespace lzcheck::conformance
