#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>

#include "lzcheck/bytes.hpp"
#include "lzcheck/limits.hpp"
#include "lzcheck/stream.hpp"

namespace lzcheck {

/// Values of a codec's parameters, by name.
using Parameters = std::map<std::string, std::uint32_t>;

/// Selects the encoder's own default level.
inline constexpr int default_level = 0;

/// `--level max`: an encoder that searches for the smallest output. It has no reference
/// implementation.
inline constexpr int max_level = 100;

/// The settings that a caller can pass to an encoder or a decoder.
struct Settings {
  int level = default_level;
  Parameters parameters = {};  ///< A parameter that is left out has its default.
  ByteView dictionary = {};    ///< A preset dictionary, kept alive by the caller; empty for none.
  std::uint64_t max_output = default_max_output;  ///< Decoders refuse to write more than this.
};

struct Decoded {
  Bytes data;
  /// The input bytes that the stream occupies. Any that follow are not consumed.
  std::size_t consumed = 0;

  bool operator==(const Decoded&) const = default;
};

/// What a coder did in the caller's buffer.
struct Written {
  std::size_t size = 0;      ///< Of the output. The bytes of the buffer after it are unspecified.
  std::size_t consumed = 0;  ///< As in Decoded; an encoder consumes everything.
};

/// Codes one input after another into the caller's buffer, and allocates nothing to do so.
using BufferCoder = std::function<Written(ByteView input, ByteBuffer output)>;

/// One implementation of a codec, reference or optimized. Decoders throw DataError.
struct Implementation {
  /// Code a whole buffer in memory. For a codec that is normally stored in the container, these
  /// write and read the bare payload, without the container.
  std::function<Bytes(ByteView data, const Settings&)> encode = {};
  std::function<Decoded(ByteView stream, const Settings&)> decode = {};

  /// Code a stream in bounded memory. Only codecs with a framing of their own have these; the
  /// others stream through the container. `decode_stream` returns the number of input bytes
  /// consumed.
  std::function<void(Source&, Sink&, const Settings&)> encode_stream = {};
  std::function<std::uint64_t(Source&, Sink&, const Settings&)> decode_stream = {};

  /// Where they are set, these give the same bytes as `encode` and `decode`. An encoder needs a
  /// buffer of `bound` bytes. To a decoder the buffer's size is one more output limit.
  std::function<BufferCoder(const Settings&)> buffer_encoder = {};
  std::function<BufferCoder(const Settings&)> buffer_decoder = {};
  std::size_t (*bound)(std::size_t data_size) = nullptr;
};

}  // namespace lzcheck
