#include "conformance/registry/coding.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "conformance/container/container.hpp"
#include "conformance/container/reader.hpp"
#include "conformance/registry/file_kinds.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

static_assert(recognition_bytes == container::header_bytes);

/// Bare payloads have the container's room for expansion.
constexpr std::size_t max_payload_size =
    max_payload_data * (container::max_frame_payload / max_frame_data) - 1;

bool uses_container(const Codec& codec, const Coding& coding) {
  return codec.uses_container() && !coding.raw;
}

Bytes read_whole(Source& input, std::size_t limit, std::string_view what) {
  ByteReader reader(input);
  Bytes bytes = reader.take(limit);
  if (reader.peek(1).empty()) return bytes;
  throw UsageError(fmt::format("{} is at most {}; the container, without --raw, has no limit", what,
                               counted(limit, "byte")));
}

[[noreturn]] void refuse_as_unknown() {
  std::vector<std::string> with_signature;
  std::vector<std::string> without;
  for (const Codec& codec : all_codecs()) {
    if (codec.uses_container()) continue;
    (codec.traits.has_signature != nullptr ? with_signature : without).push_back(codec.name);
  }
  std::ranges::sort(with_signature);
  throw DataError(ErrorKind::bad_magic, 0,
                  fmt::format("the input is not {} or an lzcheck container; a stream with no "
                              "signature needs --codec ({}), and a bare payload --codec and --raw",
                              fmt::join(with_signature, ", "), fmt::join(without, ", ")));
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
  } else if (!codec.uses_container()) {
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
  if (!codec.uses_container()) return side.decode_stream(input, output, settings);
  const Decoded decoded =
      decompress(codec, read_whole(input, max_payload_size, "a bare payload"), coding);
  output.write(decoded.data);
  return decoded.consumed;
}

Decoded decompress(const Codec& codec, ByteView stream, const Coding& coding) {
  if (!uses_container(codec, coding)) {
    Settings settings = coding.settings;
    if (codec.uses_container()) {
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

bool starts_like(ByteView start, ByteView signature) {
  const std::size_t size = std::min(start.size(), signature.size());
  return std::ranges::equal(start.first(size), signature.first(size));
}

const Codec& recognize(ByteView start) {
  if (start.empty()) throw DataError(ErrorKind::truncated, 0, "the input is empty");
  if (starts_like(start, container::magic)) return *container::parse_header(start).codec;
  for (const Codec& codec : all_codecs()) {
    if (codec.traits.has_signature != nullptr && codec.traits.has_signature(start)) return codec;
  }
  if (const auto other = describe_other_format(start))
    throw DataError(ErrorKind::bad_magic, 0, *other);
  refuse_as_unknown();
}

}  // namespace lzcheck::conformance
