#include "conformance/registry/file_kinds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "conformance/registry/coding.hpp"
#include "support/io/null_sink.hpp"

namespace lzcheck::conformance {
namespace {

struct ForeignFormat {
  std::string_view name;
  std::string_view signature;
  std::string_view decompressor;
};

constexpr std::array<ForeignFormat, 6> foreign_formats = {{
    {"zstd", "\x28\xB5\x2F\xFD", "zstd -d"},
    {"xz", "\xFD\x37\x7A\x58\x5A", "xz -d"},
    {"bzip2", "BZh", "bzip2 -d"},
    {"lzip", "LZIP\x01", "lzip -d"},
    {"7z", "7z\xBC\xAF\x27\x1C", "7z x"},
    {"compress (.Z)", "\x1F\x9D", "gzip -d"},
}};

const ForeignFormat* foreign_format_of(ByteView start) {
  const std::string_view text = as_text(start);
  for (const ForeignFormat& format : foreign_formats) {
    if (!text.starts_with(format.signature)) continue;
    // Text may start with "BZh" too. After the block size comes the mark of a block or of the end.
    const std::string_view mark = text.substr(std::min<std::size_t>(text.size(), 4), 4);
    if (format.name != "bzip2" || mark == "1AY&" || mark == "\x17\x72\x45\x38") return &format;
  }
  return nullptr;
}

/// One text in some hundreds starts like a zlib stream, so a signature alone proves little.
bool starts_to_decode(const Codec& codec, ByteView data) {
  constexpr std::size_t enough = kibibyte;
  MemorySource input(data.first(std::min(data.size(), enough)));
  NullSink output;
  try {
    decompress(codec, input, output, {.settings = {.max_output = max_frame_data}});
    return true;
  } catch (const DataError& error) {
    return error.kind() == ErrorKind::output_limit ||
           (error.kind() == ErrorKind::truncated && data.size() >= enough);
  }
}

}  // namespace

bool is_png_file(ByteView start) { return as_text(start).starts_with("\x89PNG\r\n\x1A\n"); }

bool is_zip_file(ByteView start) {
  // An entry, the end of an empty file, or the mark of one that was meant to be split.
  const std::string_view text = as_text(start);
  return text.starts_with("PK\x03\x04") || text.starts_with("PK\x05\x06") ||
         text.starts_with("PK\x07\x08PK");
}

std::optional<std::string> describe_other_format(ByteView start) {
  if (is_png_file(start) || is_zip_file(start)) {
    return fmt::format("the input is a {} file; `lzcheck explain` lists the streams in it",
                       is_png_file(start) ? "PNG" : "ZIP");
  }
  const ForeignFormat* const format = foreign_format_of(start);
  if (format == nullptr) return std::nullopt;
  return fmt::format("the input is in the {} format, which lzcheck does not read; `{}` does",
                     format->name, format->decompressor);
}

bool is_foreign_format(std::string_view name) {
  return std::ranges::count(foreign_formats, name, &ForeignFormat::name) > 0;
}

std::optional<std::string> compressed_format_of(ByteView data) {
  if (is_png_file(data)) return "PNG";
  if (is_zip_file(data)) return "ZIP";
  if (const ForeignFormat* const format = foreign_format_of(data)) return std::string(format->name);
  try {
    const Codec& codec = recognize(data);
    return starts_to_decode(codec, data) ? std::optional(codec.name) : std::nullopt;
  } catch (const DataError&) {
    return std::nullopt;
  }
}

}  // namespace lzcheck::conformance
