#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lzcheck/bytes.hpp"

// Compressed files that are no stream of a codec, told by their first `recognition_bytes`.
namespace lzcheck::conformance {

bool is_png_file(ByteView start);
bool is_zip_file(ByteView start);

/// For a PNG or ZIP file, or a format that lzcheck lacks: "the input is in the xz format, which
/// lzcheck does not read; ...".
std::optional<std::string> describe_other_format(ByteView start);

/// Whether a name in lower case is that of such a format.
bool is_foreign_format(std::string_view name);

/// "gzip", "ZIP", "xz": the format, if `data` is compressed. It may be cut short.
std::optional<std::string> compressed_format_of(ByteView data);

}  // namespace lzcheck::conformance
