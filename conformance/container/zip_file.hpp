#pragma once

#include "conformance/container/zip_directory.hpp"
#include "conformance/vectors/content.hpp"

// ZIP files, as far as they carry one compressed stream.
namespace lzcheck::conformance::zip {

std::uint32_t crc32_of(const Content& data);

/// A file with the one entry "data". Both contents are under 4 GiB.
Content file_of(std::uint16_t method, const Content& stream, const Content& data);

/// As the central directory describes it. Throws DataError.
Entry first_entry(ByteView file);

}  // namespace lzcheck::conformance::zip
