#include "conformance/listing/embedded_listing.hpp"

#include <fmt/format.h>

#include <ostream>

#include "conformance/listing/listing.hpp"
#include "conformance/listing/listing_writer.hpp"
#include "conformance/listing/summary.hpp"
#include "optimized/kernels/checksums.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::size_t longest_name_shown = 200;

class Crc32Sink final : public Sink {
 public:
  void write(ByteView chunk) override {
    seen.size += chunk.size();
    seen.crc32 = optimized::crc32(chunk, seen.crc32);
  }

  EmbeddedStream::Declared seen = {0, 0};
};

/// For a valid stream: where it differs from what the file says of it.
std::optional<DataError> contradiction(const EmbeddedStream& stream, ByteView bytes) {
  if (!stream.declared) return std::nullopt;
  Crc32Sink data;
  if (stream.codec == nullptr) {
    data.write(bytes);
  } else {
    MemorySource input(bytes);
    stream.codec->optimized.decode_stream(input, data, {.max_output = no_output_limit});
  }
  if (data.seen.size != stream.declared->size) {
    return DataError(
        ErrorKind::length_mismatch, 8 * bytes.size(),
        fmt::format("the data has {}, but its entry says {}", counted(data.seen.size, "byte"),
                    with_commas(stream.declared->size)));
  }
  if (data.seen.crc32 == stream.declared->crc32) return std::nullopt;
  return DataError(ErrorKind::checksum_mismatch, 8 * bytes.size(),
                   fmt::format("the data's CRC-32 is {:#010x}, but its entry says {:#010x}",
                               data.seen.crc32, stream.declared->crc32));
}

std::string name_to_show(const EmbeddedStream& stream) {
  return printable(stream.name.substr(0, longest_name_shown)) +
         (stream.name.size() > longest_name_shown ? "..." : "");
}

std::string heading_of(const EmbeddedStream& stream, std::size_t size) {
  const std::string form = !stream.unread.empty()    ? stream.unread + ", so not listed"
                           : stream.codec == nullptr ? "stored"
                                                     : stream.codec->name;
  if (stream.place.empty()) return fmt::format("{}: {}", name_to_show(stream), form);
  return fmt::format("{}: {}; {}, {}", name_to_show(stream), form, counted(size, "byte"),
                     stream.place);
}

/// Returns the first fault.
std::optional<DataError> list_embedded(const EmbeddedStream& stream, std::size_t number,
                                       bool as_summary, std::ostream& output) {
  Bytes bytes;
  for (const ByteView piece : stream.pieces) append(bytes, piece);
  output << fmt::format("stream {}  # {}\n", number, heading_of(stream, bytes.size()));
  ListingWriter remarks({}, output);
  if (stream.fault) remarks.error(*stream.fault);
  std::optional<DataError> fault;
  try {
    if (stream.codec != nullptr) {
      (as_summary ? write_summary : write_listing)(*stream.codec, false, bytes,
                                                   {.max_output = no_output_limit}, output);
    }
    if (stream.unread.empty()) fault = contradiction(stream, bytes);
    if (fault) remarks.error(*fault);
  } catch (const DataError& error) {
    fault = error;
  }
  return stream.fault ? stream.fault : fault;
}

}  // namespace

void write_embedded_listing(const EmbeddedStreams& file, std::optional<std::size_t> only,
                            bool as_summary, std::ostream& output) {
  const std::string count = counted(file.streams.size(), "stream");
  if (only && *only > file.streams.size())
    throw UsageError(fmt::format("there is no stream {}: the file has {}", *only, count));
  output << fmt::format("# A {} file with {}\n", file.format, count);
  std::optional<DataError> first;
  for (std::size_t number = 1; number <= file.streams.size(); ++number) {
    if (only && number != *only) continue;
    const EmbeddedStream& stream = file.streams[number - 1];
    const std::optional<DataError> fault = list_embedded(stream, number, as_summary, output);
    if (!fault || first) continue;
    first =
        DataError(fault->kind(), fault->bit_offset(),
                  fmt::format("stream {} ({}): {}", number, name_to_show(stream), fault->what()));
  }
  if (file.fault) output << listed_error_mark << printable(file.fault->describe()) << '\n';
  if (first) throw DataError(*first);
  if (file.fault) throw DataError(*file.fault);
}

}  // namespace lzcheck::conformance
