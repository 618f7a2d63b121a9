// Valid and invalid zlib headers.

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {
namespace {

Stream text() { return Stream{}.last().fixed().literals("zlib data").match(5, 5).end(); }

void add_valid_headers(Suite& suite) {
  for (const unsigned cinfo : range(0, 7)) {
    const unsigned window = 256U << cinfo;
    for (const unsigned flevel : range(0, 3)) {
      Stream stream = history(window);
      stream.last().fixed().match(258, window).match(9, window).end();
      suite.add(
          must_accept, format("zlib-header/cinfo-{}-flevel-{}", cinfo, flevel), rfc1950("2.2"),
          format("CINFO is {} and FLEVEL is {}, and matches reach back the whole window of {}",
                 cinfo, flevel, counted(window, "byte")),
          zlib_stream(stream, {.cinfo = cinfo, .flevel = flevel}));
    }
    Stream rolling;
    rolling.stored(noise(3 * window / 2 + 5)).last().fixed();
    for (const unsigned round : range(0, 299))
      rolling.match(258, window - round % 7).literal(round % 256);
    suite.add(
        must_accept, format("zlib-header/cinfo-{}-long", cinfo), rfc1950("2.2"),
        format("The output is many times longer than the window of {}", counted(window, "byte")),
        zlib_stream(rolling.end(), {.cinfo = cinfo}));
    if (cinfo == 7) continue;
    suite.add(may_accept, format("zlib-header/cinfo-{}-exceeded", cinfo), rfc1950("2.2"),
              format("A match reaches one byte beyond the declared window of {}",
                     counted(window, "byte")),
              zlib_stream(history(window + 1).last().fixed().match(9, window + 1).end(),
                          {.cinfo = cinfo}));
  }
}

void add_invalid_headers(Suite& suite) {
  constexpr Clause clause = rfc1950("2.3");
  for (const unsigned value : range(0, 31)) {
    if (value == 28) continue;
    suite.add(must_reject(ErrorKind::header_checksum), format("bad-zlib-header/fcheck-{}", value),
              clause, format("FCHECK is {} instead of 28", value),
              zlib_stream(text(), {.fcheck = value}));
  }
  for (const unsigned flevel : {0U, 1U, 3U}) {
    suite.add(must_reject(ErrorKind::header_checksum),
              format("bad-zlib-header/fcheck-of-flevel-{}", flevel), clause,
              format("FLEVEL is {}, but FCHECK is computed for FLEVEL 2", flevel),
              zlib_stream(text(), {.flevel = flevel, .fcheck = 28}));
  }
  for (const unsigned cinfo : range(0, 6)) {
    suite.add(must_reject(ErrorKind::header_checksum),
              format("bad-zlib-header/fcheck-of-cinfo-{}", cinfo), clause,
              format("CINFO is {}, but FCHECK is computed for CINFO 7", cinfo),
              zlib_stream(text(), {.cinfo = cinfo, .fcheck = 28}));
  }
  for (const unsigned value : range(0, 15)) {
    if (value != 8) {
      suite.add(must_reject(ErrorKind::unsupported_method), format("bad-zlib-header/cm-{}", value),
                clause, format("The compression method is {}", value),
                zlib_stream(text(), {.cm = value}));
    }
    if (value > 7) {
      suite.add(must_reject(ErrorKind::bad_parameter), format("bad-zlib-header/cinfo-{}", value),
                clause, format("CINFO is {}, a window of more than 32 KiB", value),
                zlib_stream(text(), {.cinfo = value}));
    }
  }
  // A tool that tells formats apart by their first bytes is right to accept these.
  for (const Framing other : {Framing::deflate, Framing::gzip}) {
    suite.add(may_reject(ErrorKind::header_checksum),
              format("bad-zlib-header/is-{}", name_of(other)), clause,
              format("The input is a valid {} stream", name_of(other)), framed(other, text()));
  }
}

/// These vectors come with no dictionary, so they also run on subjects that cannot be given one.
void add_unknown_dictionaries(Suite& suite) {
  constexpr ErrorKind kind = ErrorKind::unknown_dictionary;
  constexpr Clause clause = rfc1950("2.3");
  for (const std::uint32_t dictid : {0U, 0x1A0B045DU, UINT32_MAX}) {
    suite.add(
        must_reject(kind), format("bad-zlib-header/dictid-{:08x}", dictid), clause,
        format("FDICT is set and DICTID is 0x{:08x}, though the data needs no dictionary", dictid),
        zlib_stream(text(), {.dictid = dictid}));
  }
  suite.add(may_reject(kind), "bad-zlib-header/dictid-of-nothing", clause,
            "FDICT is set, and DICTID is the Adler-32 of an empty dictionary",
            zlib_stream(text(), {.dictid = 1}));
  suite.add(must_reject(kind), "bad-zlib-header/fdict-without-dictid", clause,
            "FDICT is set, but no DICTID precedes the data", zlib_stream(text(), {.fdict = true}));
}

}  // namespace

void add_zlib_headers(Suite& suite) {
  if (suite.framing() != Framing::zlib) return;
  add_valid_headers(suite);
  add_invalid_headers(suite);
  add_unknown_dictionaries(suite);
}

}  // namespace lzcheck::conformance::flate
