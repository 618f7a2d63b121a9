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

/// Asks an encoder for the level that it uses when none is named.
inline constexpr int default_level = 0;

/// `--level max`: an encoder that searches for the smallest output and has no reference twin.
inline constexpr int max_level = 100;

/// What a caller can ask of an encoder or a decoder.
struct Settings {
  int level = default_level;
  Parameters parameters = {};  ///< A parameter that is left out has its default.
  ByteView dictionary = {};    ///< A preset dictionary, kept alive by the caller; empty for none.
  std::uint64_t max_output = default_max_output;  ///< Decoders refuse to write more than this.
};

struct Decoded {
  Bytes data;
  std::size_t consumed = 0;  ///< Input bytes up to the stream's end; what follows is left alone.

  bool operator==(const Decoded&) const = default;
};

/// One side of a codec, reference or optimized. Decoders throw DataError.
struct Implementation {
  /// In memory, and bare: a container codec's payload comes without the container.
  std::function<Bytes(ByteView data, const Settings&)> encode = {};
  std::function<Decoded(ByteView stream, const Settings&)> decode = {};

  /// In bounded memory. Only codecs with a framing of their own have these; the others stream
  /// through the container. `decode_stream` returns the count of input bytes consumed.
  std::function<void(Source&, Sink&, const Settings&)> encode_stream = {};
  std::function<std::uint64_t(Source&, Sink&, const Settings&)> decode_stream = {};
};

}  // namespace lzcheck
