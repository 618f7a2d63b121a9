#pragma once

#include "conformance/vectors/content.hpp"

// ZIP files, as far as they carry one compressed stream: PKWARE's APPNOTE, 4.3, without Zip64.
namespace lzcheck::conformance::zip {

/// The method of an entry that is not compressed.
inline constexpr std::uint16_t stored = 0;

struct Entry {
  std::uint16_t method;
  std::uint32_t crc32;
  std::uint32_t data_size;
  ByteView stream;
};

std::uint32_t crc32_of(const Content& data);

/// A file with the one entry "data". Both contents are under 4 GiB.
Content file_of(std::uint16_t method, const Content& stream, const Content& data);

/// As the central directory describes it. Throws DataError.
Entry first_entry(ByteView file);

}  // namespace lzcheck::conformance::zip
