#pragma once

#include <exception>
#include <memory>

#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::optimized {
namespace inflate {
class StreamReader;
}

/// A decoder of the Deflate family that resumes at any boundary of input or output. It holds about
/// 300 KiB, whatever the stream.
///
/// Call step() or pull() until `finished`, each time with the input that is not yet consumed.
/// `last` says that no input follows `input`; a gzip stream that nothing follows ends only then.
/// Bytes after the stream's end are never consumed. A fault is thrown as DataError by the first
/// call after all the data before it has been handed over, and by every later call.
class Decoder {
 public:
  struct Step {
    std::size_t consumed = 0;
    std::size_t produced = 0;
    bool finished = false;
  };

  struct Piece {
    std::size_t consumed = 0;
    ByteView data = {};  ///< Valid until the next call.
    bool finished = false;
  };

  /// Copies what it needs of the dictionary.
  explicit Decoder(Framing framing, const Settings& settings = {});
  Decoder(Decoder&&) noexcept;
  Decoder& operator=(Decoder&&) noexcept;
  ~Decoder();

  /// Decodes until the input is used up or the output is full. It leaves `output` untouched beyond
  /// the `produced` bytes.
  Step step(ByteView input, ByteBuffer output, bool last);

  /// Returns the next piece of data as a view of the internal window, which saves step()'s copy. A
  /// piece is empty only if the input is used up or the stream has ended.
  Piece pull(ByteView input, bool last);

 private:
  void decode_ahead(ByteView& input, bool last);
  ByteView deliver(std::size_t most);
  bool finished() const { return ended_ && undelivered_.empty(); }

  std::unique_ptr<inflate::StreamReader> reader_;
  std::unique_ptr<std::uint8_t[]> window_;
  std::size_t history_size_;
  std::size_t filled_;
  ByteView undelivered_;  ///< Decoded, but not yet given to the caller.
  bool ended_ = false;
  std::exception_ptr fault_;
};

}  // namespace lzcheck::optimized
