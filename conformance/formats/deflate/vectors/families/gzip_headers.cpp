// Valid and invalid gzip headers.

#include "conformance/formats/deflate/vectors/families/parts.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance::flate {
namespace {

constexpr Clause fields_clause = rfc1952("2.3.1");
constexpr Clause compliance = rfc1952("2.3.1.2");

/// It has no line end, which FTEXT would let a decoder convert.
Framed member(const GzipFields& fields) {
  return gzip_member(Stream{}.last().fixed().literals("gzip data").match(5, 5).end(), fields);
}

GzipFields fields_for(unsigned flg) {
  GzipFields fields = {.more_flags = flg & 1, .fhcrc = (flg & 2) != 0};
  if ((flg & 4) != 0) fields.extra = subfield("Lz", Bytes{0, 31, 139, 0});
  if ((flg & 8) != 0) fields.name = "name";
  if ((flg & 16) != 0) fields.comment = "remark";
  return fields;
}

void add_fixed_fields(Suite& suite) {
  const auto add = [&](Expectation expectation, std::string_view field, std::uint32_t value,
                       const GzipFields& fields) {
    suite.add(expectation, format("gzip-header/{}-{}", lower_case(field), value), fields_clause,
              format("{} is {}", field, value), member(fields));
  };
  for (const unsigned flg : range(0, 31)) add(must_accept, "FLG", flg, fields_for(flg));
  for (const std::uint32_t mtime : {1U, 0x00088B1FU, 0x7FFFFFFFU, 0x80000000U, UINT32_MAX}) {
    add(must_accept, "MTIME", mtime, {.mtime = mtime});
  }
  for (const unsigned xfl : {1U, 2U, 4U, 6U, 8U, 16U, 32U, 64U, 128U, 255U}) {
    add(xfl == 2 || xfl == 4 ? must_accept : should_accept, "XFL", xfl, {.xfl = xfl});
  }
  for (const unsigned os : joined(range(0, 14), {19, 128, 254})) {
    add(os <= 13 ? must_accept : should_accept, "OS", os, {.os = os});
  }
  const Stream lines = Stream{}.last().stored("one\r\ntwo\nthree\r\x1a\xff");
  for (const unsigned os : {0U, 3U, 7U}) {
    suite.add(must_accept, format("gzip-header/line-ends-os-{}", os), fields_clause,
              format("The data has line ends of all kinds, FTEXT is clear and OS is {}", os),
              gzip_member(lines, {.os = os}));
    // The RFC allows a conversion here, but users who pipe the data expect it unchanged.
    suite.add(should_accept, format("gzip-header/line-ends-os-{}-ftext", os), fields_clause,
              format("The data has line ends of all kinds, FTEXT is set and OS is {}", os),
              gzip_member(lines, {.more_flags = 1, .os = os}));
  }
}

void add_extra_fields(Suite& suite) {
  const auto add = [&](Expectation expectation, std::string_view name, std::string_view detail,
                       const Bytes& extra) {
    suite.add(expectation, format("gzip-extra/{}", name), rfc1952("2.3.1.1"),
              format("The extra field {}", detail), member({.extra = extra}));
    suite.add(expectation, format("gzip-extra/{}-and-more", name), rfc1952("2.3.1.1"),
              format("The extra field {}; a name and a CRC16 follow", detail),
              member({.extra = extra, .name = "name", .fhcrc = true}));
  };
  add(must_accept, "size-0", "is empty", {});
  for (const unsigned size :
       {4U, 5U, 127U, 128U, 255U, 256U, 257U, 4096U, 32767U, 32768U, 65535U}) {
    add(must_accept, format("size-{}", size), "has " + counted(size, "byte"),
        subfield("Lz", noise(size - 4)));
  }
  Bytes several;
  for (const unsigned size : range(0, 40))
    append(several, subfield(format("L{}", size % 10), Bytes(size)));
  add(must_accept, "several", "has 41 subfields of zeros", several);
  add(must_accept, "apollo", "has the subfield that the RFC defines", subfield("Ap", Bytes{1, 2}));
  add(must_accept, "holds-member", "holds a whole gzip member",
      subfield("Lz", member({}).bytes.bytes()));
  add(may_accept, "reserved-id", "has a subfield whose SI2 is zero", {'L', 0, 0, 0});
  add(may_accept, "too-short", "is too short for a subfield", {'L', 'z', 0});
  add(may_accept, "overrun", "has a subfield that claims more than XLEN holds",
      {'L', 'z', 9, 0, 1});
}

void add_strings(Suite& suite) {
  const auto add = [&](Expectation expectation, std::string_view name, std::string_view detail,
                       const std::string& text) {
    suite.add(expectation, format("gzip-name/name-{}", name), fields_clause,
              format("The file name {}", detail), member({.name = text}));
    suite.add(expectation, format("gzip-name/comment-{}", name), fields_clause,
              format("The comment {}", detail), member({.comment = text}));
    suite.add(expectation, format("gzip-name/both-{}", name), fields_clause,
              format("Each of the name and the comment {}; a CRC16 follows", detail),
              member({.name = text, .comment = text, .fhcrc = true}));
  };
  for (const unsigned size : {0U, 1U, 255U, 256U, 1024U, 4096U, 65535U, 65536U, 200000U}) {
    // The RFC sets no limit, but a decoder that keeps these strings has reason to set one.
    add(size <= 4096 ? must_accept : should_accept, format("of-{}", size),
        "has " + counted(size, "character"), std::string(as_text(alphabet_noise(size, 26))));
  }
  const auto characters = [](const std::vector<unsigned>& codes) {
    return std::string(codes.begin(), codes.end());
  };
  add(must_accept, "latin-1", "has the upper half of ISO 8859-1, which is not UTF-8",
      characters(range(160, 255)));
  add(should_accept, "controls", "has control characters",
      characters(joined(range(1, 31), range(127, 159))));
  add(should_accept, "utf-8", "is in UTF-8", "\xe2\x82\xac \xf0\x9f\x97\x9c");
  add(should_accept, "folder", "contains a directory name", "folder/name");
  suite.add(must_accept, "gzip-name/comment-lines", fields_clause, "The comment has several lines",
            member({.comment = "one\ntwo\n"}));
  // A caller's room for each field then holds some of them, and not the others.
  for (const std::string_view longest : {"extra", "name", "comment"}) {
    const auto text = [&](std::string_view field) {
      return std::string(field) + std::string(field == longest ? 30 : 0, '+');
    };
    suite.add(must_accept, format("gzip-name/all-with-long-{}", longest), fields_clause,
              format("Of the extra field, the name and the comment, only the {} is long",
                     longest == "extra" ? "extra field" : longest),
              member({.extra = subfield("Lz", to_bytes(text("extra"))),
                      .name = text("name"),
                      .comment = text("comment")}));
  }
}

void add_wrong_fields(Suite& suite) {
  for (const unsigned bit : range(0, 7)) {
    const unsigned flip = 1U << bit;
    suite.add(must_reject(ErrorKind::bad_magic), format("bad-gzip-header/id1-bit-{}", bit),
              compliance, format("Bit {} of ID1 is wrong", bit), member({.id1 = 31 ^ flip}));
    suite.add(must_reject(ErrorKind::bad_magic), format("bad-gzip-header/id2-bit-{}", bit),
              compliance, format("Bit {} of ID2 is wrong", bit), member({.id2 = 139 ^ flip}));
  }
  suite.add(must_reject(ErrorKind::bad_magic), "bad-gzip-header/ids-swapped", compliance,
            "ID1 and ID2 are in the wrong order", member({.id1 = 139, .id2 = 31}));
  for (const unsigned cm : joined(range(0, 7), {9, 10, 12, 15, 24, 40, 72, 120, 136, 255})) {
    suite.add(must_reject(ErrorKind::unsupported_method), format("bad-gzip-header/cm-{}", cm),
              compliance, format("The compression method is {}", cm), member({.cm = cm}));
  }
  for (const unsigned reserved : range(1, 7)) {
    for (const unsigned flg : {0U, 31U}) {
      GzipFields fields = fields_for(flg);
      fields.more_flags |= reserved << 5;
      suite.add(must_reject(ErrorKind::reserved_bits),
                format("bad-gzip-header/flg-{}", reserved << 5 | flg), compliance,
                format("FLG is {:08b} in binary, and its top three bits are reserved",
                       reserved << 5 | flg),
                member(fields));
    }
  }
  for (const unsigned bit : range(0, 15)) {
    GzipFields fields = fields_for(bit % 2 == 0 ? 2 : 30);
    fields.crc16_flips = 1U << bit;
    suite.add(may_reject(ErrorKind::header_checksum), format("bad-gzip-header/crc16-bit-{}", bit),
              compliance, format("Bit {} of the header's CRC16 is wrong", bit), member(fields));
  }
  // A tool that tells formats apart by their first bytes is right to accept these.
  for (const Framing other : {Framing::deflate, Framing::zlib}) {
    suite.add(may_reject(ErrorKind::bad_magic), format("bad-gzip-header/is-{}", name_of(other)),
              compliance, format("The input is a valid {} stream", name_of(other)),
              framed(other, Stream{}.last().stored("not a gzip member")));
  }
}

void add_header_cuts(Suite& suite) {
  const std::uint64_t after_header = member({}).bytes.size() - 10;
  for (const unsigned flg : {2U, 4U, 8U, 16U, 30U}) {
    const Framed whole = member(fields_for(flg));
    for (std::size_t size = 4; size <= whole.bytes.size() - after_header; ++size) {
      suite.add(
          must_reject(ErrorKind::truncated), format("cut/header-flg-{}-at-{}", flg, size),
          rfc1952("2.3"),
          format("The input ends after {} of a header whose FLG is {}", counted(size, "byte"), flg),
          whole.cut(size));
    }
  }
  const Bytes rest = member({}).bytes.bytes();
  suite.add(must_reject(ErrorKind::truncated), "cut/xlen-past-end", rfc1952("2.3"),
            "XLEN claims more than the input holds",
            member({.extra = subfield("Lz", periodic(60000, rest))}).cut(100));
}

}  // namespace

void add_gzip_headers(Suite& suite) {
  if (suite.framing() != Framing::gzip) return;
  add_fixed_fields(suite);
  add_extra_fields(suite);
  add_strings(suite);
  add_wrong_fields(suite);
  add_header_cuts(suite);
}

}  // namespace lzcheck::conformance::flate
