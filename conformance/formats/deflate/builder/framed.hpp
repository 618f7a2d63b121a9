#pragma once

#include <optional>
#include <string>

#include "conformance/formats/deflate/builder/stream.hpp"
#include "lzcheck/framing.hpp"

// The zlib and gzip framings of a Stream. A field that is left out gets its correct value.
namespace lzcheck::conformance::flate {

/// All that a decoder is given, and the output that it stands for.
struct Framed {
  Content bytes = {};
  Content output = {};
  Bytes dictionary = {};
  bool has_several_members = false;
  std::uint64_t trailing = 0;  ///< Bytes after the end.

  /// With more gzip members after it.
  Framed then(const Framed& members) const;

  /// With bytes after it that are no part of it.
  Framed trailed_by(Bytes more) const;

  /// Its first `size` bytes, with no output.
  Framed cut(std::size_t size) const;
};

/// RFC 1950, 2.2.
struct ZlibFields {
  unsigned cm = 8;
  unsigned cinfo = 7;
  unsigned flevel = 2;
  std::optional<unsigned> fcheck = {};
  std::optional<bool> fdict = {};
  std::optional<std::uint32_t> dictid = {};  ///< Written if set here, or if there is a dictionary.
  std::optional<std::uint32_t> adler32 = {};
};

/// RFC 1952, 2.3.
struct GzipFields {
  unsigned id1 = 31;
  unsigned id2 = 139;
  unsigned cm = 8;
  unsigned more_flags = 0;  ///< FTEXT and reserved bits; the others follow from the fields below.
  std::uint32_t mtime = 0;
  unsigned xfl = 0;
  unsigned os = 255;
  std::optional<Bytes> extra = {};
  std::optional<std::string> name = {};
  std::optional<std::string> comment = {};
  bool fhcrc = false;
  unsigned crc16_flips = 0;  ///< The bits of the CRC16 that are wrong.
  std::optional<std::uint32_t> crc32 = {};
  std::optional<std::uint32_t> isize = {};
};

/// CMF and FLG, without DICTID.
Bytes zlib_header(const ZlibFields& fields);
Bytes gzip_header(const GzipFields& fields);

Framed zlib_stream(const Stream& stream, ZlibFields fields = {});
Framed gzip_member(const Stream& stream, const GzipFields& fields = {});

/// With the plainest header and a correct trailer.
Framed framed(Framing framing, const Stream& stream);

/// A subfield of a gzip extra field. `id` has two characters.
Bytes subfield(std::string_view id, ByteView data);

}  // namespace lzcheck::conformance::flate
