#include "conformance/formats/deflate/builder/framed.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::flate {
namespace {

void put_high_first(Bytes& bytes, std::uint64_t value, unsigned count) {
  while (count-- > 0) bytes.push_back(static_cast<std::uint8_t>(value >> 8 * count));
}

Framed between(Bytes header, const Stream& stream, Bytes trailer) {
  return {.bytes = Content(std::move(header)).append(stream.bytes()).append(std::move(trailer)),
          .output = stream.output(),
          .dictionary = stream.dictionary()};
}

}  // namespace

Framed Framed::then(const Framed& members) const {
  return {.bytes = Content(bytes).append(members.bytes),
          .output = Content(output).append(members.output),
          .has_several_members = true};
}

Framed Framed::trailed_by(Bytes more) const {
  Framed longer = *this;
  longer.trailing += more.size();
  longer.bytes.append(std::move(more));
  return longer;
}

Framed Framed::cut(std::size_t size) const {
  return {.bytes = to_bytes(ByteView(bytes.bytes()).first(size)),
          .dictionary = dictionary,
          .has_several_members = has_several_members};
}

Bytes zlib_header(const ZlibFields& fields) {
  const unsigned unchecked = fields.cinfo << 12 | fields.cm << 8 | fields.flevel << 6 |
                             (fields.fdict.value_or(false) ? 32U : 0U);
  Bytes header;
  put_high_first(header, unchecked + fields.fcheck.value_or((31 - unchecked % 31) % 31), 2);
  return header;
}

Bytes gzip_header(const GzipFields& fields) {
  const unsigned flg = fields.more_flags | (fields.fhcrc ? 2U : 0U) | (fields.extra ? 4U : 0U) |
                       (fields.name ? 8U : 0U) | (fields.comment ? 16U : 0U);
  Bytes header;
  for (const unsigned byte : {fields.id1, fields.id2, fields.cm, flg}) {
    append(header, to_little_endian(byte, 1));
  }
  append(header, to_little_endian(fields.mtime, 4));
  append(header, to_little_endian(fields.xfl, 1));
  append(header, to_little_endian(fields.os, 1));
  if (fields.extra) {
    append(header, to_little_endian(fields.extra->size(), 2));
    append(header, *fields.extra);
  }
  if (fields.name) append(header, as_bytes(*fields.name + '\0'));
  if (fields.comment) append(header, as_bytes(*fields.comment + '\0'));
  if (fields.fhcrc)
    append(header, to_little_endian(Sums::of(header).crc32 ^ fields.crc16_flips, 2));
  return header;
}

Framed zlib_stream(const Stream& stream, ZlibFields fields) {
  const bool has_dictid = fields.dictid || !stream.dictionary().empty();
  fields.fdict = fields.fdict.value_or(has_dictid);
  Bytes header = zlib_header(fields);
  if (has_dictid) {
    put_high_first(header, fields.dictid.value_or(Sums::of(stream.dictionary()).adler32), 4);
  }
  Bytes trailer;
  put_high_first(trailer, fields.adler32.value_or(stream.sums().adler32), 4);
  return between(std::move(header), stream, std::move(trailer));
}

Framed gzip_member(const Stream& stream, const GzipFields& fields) {
  const Sums sums = stream.sums();
  Bytes trailer;
  append(trailer, to_little_endian(fields.crc32.value_or(sums.crc32), 4));
  append(trailer, to_little_endian(fields.isize ? *fields.isize : sums.size, 4));
  return between(gzip_header(fields), stream, std::move(trailer));
}

Framed framed(Framing framing, const Stream& stream) {
  if (is_bare(framing)) return between({}, stream, {});
  return framing == Framing::zlib ? zlib_stream(stream) : gzip_member(stream);
}

Bytes subfield(std::string_view id, ByteView data) {
  Bytes bytes = to_bytes(id);
  append(bytes, to_little_endian(data.size(), 2));
  append(bytes, data);
  return bytes;
}

}  // namespace lzcheck::conformance::flate
