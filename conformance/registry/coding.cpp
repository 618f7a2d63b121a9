#include "conformance/registry/coding.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/container/container.hpp"
#include "conformance/container/reader.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

static_assert(recognition_bytes == container::header_bytes);

/// Bare payloads have the container's room for expansion.
constexpr std::size_t max_payload_size =
    max_payload_data * (container::max_frame_payload / max_frame_data) - 1;

bool uses_container(const Codec& codec, const Coding& coding) {
  return !codec.framing && !coding.raw;
}

Bytes read_whole(Source& input, std::size_t limit, std::string_view what) {
  ByteReader reader(input);
  Bytes bytes = reader.take(limit);
  if (reader.peek(1).empty()) return bytes;
  throw UsageError(fmt::format("{} is at most {}; the container, without --raw, has no limit", what,
                               counted(limit, "byte")));
}

/// RFC 1950, 2.2: the method is 8, the window at most 32 KiB, and the header a multiple of 31.
bool starts_like_zlib(ByteView start) {
  return start.size() >= 2 && (start[0] & 0x8F) == 8 && (start[0] * 256 + start[1]) % 31 == 0;
}

/// Input that is cut inside a signature counts, so that its decoder reports the cut.
bool starts_like(ByteView start, ByteView signature) {
  const std::size_t size = std::min(start.size(), signature.size());
  return std::ranges::equal(start.first(size), signature.first(size));
}

}  // namespace

std::string_view name_of(Side side) { return side == Side::reference ? "reference" : "optimized"; }

const Implementation& implementation(const Codec& codec, Side side) {
  return side == Side::reference ? codec.reference : codec.optimized;
}

void compress(const Codec& codec, Source& input, Sink& output, const Coding& coding) {
  const Implementation& side = implementation(codec, coding.side);
  const Settings settings = resolve(codec, coding.settings);
  if (uses_container(codec, coding)) {
    container::compress(codec, side, input, output, settings, coding.threads);
  } else if (codec.framing) {
    side.encode_stream(input, output, settings);
  } else {
    const Bytes data = read_whole(input, max_payload_data, "the data of a bare payload");
    output.write(side.encode(data, settings));
  }
}

Bytes compress(const Codec& codec, ByteView data, const Coding& coding) {
  if (!uses_container(codec, coding)) {
    return implementation(codec, coding.side).encode(data, coding.settings);
  }
  Bytes stream;
  MemorySource input(data);
  MemorySink output(stream);
  compress(codec, input, output, coding);
  return stream;
}

std::uint64_t decompress(const Codec& codec, Source& input, Sink& output, const Coding& coding) {
  const Implementation& side = implementation(codec, coding.side);
  const Settings settings = resolve(codec, coding.settings);
  if (uses_container(codec, coding)) {
    return container::decompress(codec, side, input, output, settings.max_output, coding.threads);
  }
  if (codec.framing) return side.decode_stream(input, output, settings);
  const Decoded decoded =
      decompress(codec, read_whole(input, max_payload_size, "a bare payload"), coding);
  output.write(decoded.data);
  return decoded.consumed;
}

Decoded decompress(const Codec& codec, ByteView stream, const Coding& coding) {
  if (!uses_container(codec, coding)) {
    Settings settings = coding.settings;
    if (!codec.framing) {
      settings.max_output = std::min<std::uint64_t>(settings.max_output, max_payload_data);
    }
    return implementation(codec, coding.side).decode(stream, settings);
  }
  Decoded decoded;
  MemorySource input(stream);
  MemorySink output(decoded.data);
  decoded.consumed = decompress(codec, input, output, coding);
  return decoded;
}

void explain(const Codec& codec, ByteView stream, const Coding& coding, std::ostream& listing) {
  if (uses_container(codec, coding)) {
    container::explain(codec, implementation(codec, coding.side), stream,
                       coding.settings.max_output, listing);
  } else {
    codec.explain(stream, coding.settings, listing);
  }
}

const Codec& recognize(ByteView start) {
  constexpr std::array<std::uint8_t, 2> gzip_magic = {0x1F, 0x8B};
  if (start.empty()) throw DataError(ErrorKind::truncated, 0, "the input is empty");
  if (starts_like(start, gzip_magic)) return find_codec(name_of(Framing::gzip));
  if (starts_like(start, container::magic)) return *container::parse_header(start).codec;
  if (starts_like_zlib(start)) return find_codec(name_of(Framing::zlib));
  throw DataError(ErrorKind::bad_magic, 0,
                  "the input is not gzip, zlib or an lzcheck container; bare Deflate needs --codec "
                  "deflate, and a bare payload --codec and --raw");
}

}  // namespace lzcheck::conformance
