#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lzcheck/codec.hpp"
#include "lzcheck/error.hpp"

// Every codec, by name: docs/library.md. A fault in a stream is a DataError. A codec, level or
// parameter that does not exist is a UsageError. Any number of threads may call at once.
namespace lzcheck {

/// This release, as "MAJOR.MINOR.PATCH".
std::string_view version();

/// The names that the functions below take, in any letter case.
std::vector<std::string> codec_names();

struct Options {
  int level = default_level;
  Parameters parameters = {};  ///< A container's header overrides these on decoding.
  ByteView dictionary = {};    ///< A preset dictionary, if the codec takes one.
  std::uint64_t max_output = default_max_output;  ///< Decoders refuse to write more than this.
  bool raw = false;        ///< Write or read the bare payload, without lzcheck's container.
  bool reference = false;  ///< Use the slow reference implementation. The output is the same.
  unsigned threads = 1;    ///< Container frames coded in parallel, 1 to 256. Same output.
};

Bytes compress(std::string_view codec, ByteView data, const Options& options = {});

/// Stops at the stream's end. If `consumed` is less than the input's size, other bytes follow.
Decoded decompress(std::string_view codec, ByteView stream, const Options& options = {});

/// The streaming forms, which use bounded memory unless `raw` is set. Decoded data is written
/// before its checksum is checked.
void compress(std::string_view codec, Source& input, Sink& output, const Options& options = {});

/// Returns the number of input bytes up to the stream's end.
std::uint64_t decompress(std::string_view codec, Source& input, Sink& output,
                         const Options& options = {});

/// The caller's buffer is too small. The call may be repeated with a larger one.
class BufferTooSmall : public UsageError {
 public:
  using UsageError::UsageError;
};

// The next two classes code one input after another into the caller's buffer, which must not
// overlap the input. They give the same bytes as the functions above, and may change any byte of
// the buffer. docs/library.md says for which codecs they allocate nothing. Each has its own copy of
// the dictionary, stays usable after an error, and serves one thread at a time. One that was moved
// from can only be assigned to or destroyed.

class Compressor {
 public:
  explicit Compressor(std::string_view codec, const Options& options = {});
  Compressor(Compressor&&) noexcept;
  Compressor& operator=(Compressor&&) noexcept;
  ~Compressor();

  /// A buffer size that is enough for any data of this size, or SIZE_MAX if there is none.
  std::size_t bound(std::size_t data_size) const;

  /// Returns the size of the stream. A buffer below the bound may be refused as BufferTooSmall even
  /// if the stream would fit.
  std::size_t compress(ByteView data, ByteBuffer buffer);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

class Decompressor {
 public:
  explicit Decompressor(std::string_view codec, const Options& options = {});
  Decompressor(Decompressor&&) noexcept;
  Decompressor& operator=(Decompressor&&) noexcept;
  ~Decompressor();

  /// A buffer of the data's exact size is enough. Longer data is BufferTooSmall, unless the buffer
  /// has `max_output` bytes or more: then it is a DataError.
  Written decompress(ByteView stream, ByteBuffer buffer);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace lzcheck
