#include "conformance/formats/deflate/testing/zlib_oracle.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <memory>
#include <stdexcept>

namespace lzcheck::conformance {
namespace {

int window_bits(Framing framing) {
  if (framing == Framing::deflate) return -MAX_WBITS;
  return framing == Framing::zlib ? MAX_WBITS : MAX_WBITS + 16;
}

/// Calls `step` once with a fresh output buffer, and keeps what it writes.
int pump(z_stream& state, int (*step)(z_streamp, int), int flush, Bytes& output) {
  std::array<std::uint8_t, 32 * kibibyte> buffer;
  state.next_out = buffer.data();
  state.avail_out = buffer.size();
  const int status = step(&state, flush);
  append(output, ByteView(buffer).first(buffer.size() - state.avail_out));
  return status;
}

}  // namespace

std::optional<Decoded> zlib_decode(Framing framing, ByteView stream, const Settings& settings) {
  z_stream state = {};
  if (inflateInit2(&state, window_bits(framing)) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_streamp)> end(&state, inflateEnd);
  const auto set_dictionary = [&] {
    if (settings.dictionary.empty()) return Z_NEED_DICT;
    return inflateSetDictionary(&state, settings.dictionary.data(),
                                static_cast<uInt>(settings.dictionary.size()));
  };
  if (framing == Framing::deflate) set_dictionary();
  state.next_in = stream.data();
  state.avail_in = static_cast<uInt>(stream.size());

  Decoded decoded;
  int status = Z_OK;
  while (status == Z_OK) {
    status = pump(state, inflate, Z_NO_FLUSH, decoded.data);
    if (decoded.data.size() > settings.max_output) return std::nullopt;
    if (status == Z_NEED_DICT) status = set_dictionary();
    const bool member_follows =
        framing == Framing::gzip && state.avail_in > 0 && *state.next_in == 31;
    if (status == Z_STREAM_END && member_follows) status = inflateReset(&state);
  }
  if (status != Z_STREAM_END) return std::nullopt;
  decoded.consumed = stream.size() - state.avail_in;
  return decoded;
}

Bytes zlib_encode(Framing framing, ByteView data, const ZlibChoices& choices) {
  z_stream state = {};
  if (deflateInit2(&state, choices.level, Z_DEFLATED, window_bits(framing), choices.memory_level,
                   choices.strategy) != Z_OK) {
    throw std::invalid_argument("zlib refuses these choices");
  }
  const std::unique_ptr<z_stream, int (*)(z_streamp)> end(&state, deflateEnd);
  Bytes stream;
  do {
    const std::size_t piece = std::min(data.size(), choices.flush_every);
    state.next_in = data.data();
    state.avail_in = static_cast<uInt>(piece);
    data = data.subspan(piece);
    do {
      pump(state, deflate, data.empty() ? Z_FINISH : Z_SYNC_FLUSH, stream);
    } while (state.avail_out == 0);
  } while (!data.empty());
  return stream;
}

}  // namespace lzcheck::conformance
