#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "conformance/container/embedded_stream.hpp"
#include "conformance/container/zip_directory.hpp"

namespace lzcheck::conformance {
namespace {

/// APPNOTE, 4.4.5.
std::string describe_zip_method(std::uint16_t method) {
  constexpr std::array<std::pair<std::uint16_t, std::string_view>, 7> names = {{{1, "Shrink"},
                                                                                {6, "Implode"},
                                                                                {12, "bzip2"},
                                                                                {14, "LZMA"},
                                                                                {93, "zstd"},
                                                                                {95, "xz"},
                                                                                {98, "PPMd"}}};
  for (const auto& [number, name] : names) {
    if (number == method) return fmt::format("in {} (method {})", name, method);
  }
  return fmt::format("in method {}", method);
}

EmbeddedStream stream_of(const zip::Entry& entry) {
  EmbeddedStream stream = {
      .name = std::string(entry.name), .pieces = {entry.stream}, .fault = entry.fault};
  if (entry.offset == 0) {
    stream.unread = "out of reach";
    return stream;
  }
  stream.place = fmt::format("from byte {}", entry.offset);
  if (entry.is_encrypted) {
    stream.unread = "encrypted";
    return stream;
  }
  if (!entry.fault) stream.declared = {entry.data_size, entry.crc32};
  // Some writers give a folder or an empty file a method, and no stream.
  if (entry.method == zip::stored || (entry.stream.empty() && entry.data_size == 0)) return stream;
  for (const Codec& codec : all_codecs()) {
    if (codec.traits.zip_method == entry.method) stream.codec = &codec;
  }
  if (stream.codec == nullptr) stream.unread = describe_zip_method(entry.method);
  return stream;
}

}  // namespace

EmbeddedStreams streams_in_zip(ByteView file) {
  const zip::Directory directory = zip::directory_of(file);
  EmbeddedStreams found = {.format = "ZIP", .fault = directory.fault};
  for (const zip::Entry& entry : directory.entries) found.streams.push_back(stream_of(entry));
  return found;
}

bool ends_like_a_zip_file(ByteView file) { return zip::has_end_record(file); }

}  // namespace lzcheck::conformance
