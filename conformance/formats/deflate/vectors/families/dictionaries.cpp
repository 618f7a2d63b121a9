// Preset dictionaries, for bare Deflate and for zlib.

#include <algorithm>

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {
namespace {

void add_dictionary_matches(Suite& suite, Clause clause) {
  for (const unsigned size : {1U, 2U, 255U, 256U, 5553U, 32767U, 32768U, 32769U, 70000U}) {
    const unsigned reach = std::min(size, 32768U);
    const Stream primed(noise(size, size));
    const std::string dictionary = format("a dictionary of {}", counted(size, "byte"));
    suite.add(must_accept, format("dictionary/{}-farthest", size), clause,
              "The first token is a match that reaches as far as it can into " + dictionary,
              Stream(primed).last().fixed().match(258, reach).end());
    Stream across = primed;
    across.stored("stored").last().fixed();
    for (const unsigned back : range(1, std::min(size, 80U))) {
      across.match(back + 2 + back % 3 * 20, static_cast<unsigned>(across.output_size()) + back);
    }
    suite.add(must_accept, format("dictionary/{}-across", size), clause,
              "Matches start in " + dictionary + " and run on into the output",
              fill(across, 70000).end());
    if (size >= 32768) continue;
    for (const unsigned margin : {0U, 600U}) {
      Stream far = primed;
      far.last().fixed().length(3).distance(size + 1).yields(Bytes{0}).yields_copy(2, size + 1);
      suite.add(must_reject(ErrorKind::distance_too_far),
                format("dictionary/{}-too-far-then-{}", size, margin), rfc1951("3.2.3"),
                format("A match reaches one byte before the start of {}; the output has {} more",
                       dictionary, counted(margin, "byte")),
                far.literals(noise(margin)).end());
    }
  }
  const Stream primed(prose(100));
  suite.add(must_accept, "dictionary/unused", clause, "No match reaches into the dictionary",
            Stream(primed).last().stored("unused"));
  suite.add(must_accept, "dictionary/no-data", clause, "There is a dictionary, and no data",
            Stream(primed).last().fixed().end());
  suite.add(must_accept, "dictionary/last-byte-visible", clause,
            "After 32,767 bytes of output, a match reaches the dictionary's last byte",
            Stream(primed).stored(noise(32767)).last().fixed().match(9, 32768).end());
}

void add_identifiers(Suite& suite) {
  const Bytes dictionary = prose(300);
  const Stream stream = Stream(dictionary).last().fixed().match(20, 300).literals("more").end();
  const std::uint32_t id = Sums::of(dictionary).adler32;
  const auto add = [&](std::string_view name, std::string_view detail, std::uint32_t dictid) {
    suite.add(must_reject(ErrorKind::unknown_dictionary), format("dictionary/dictid-{}", name),
              rfc1950("2.3"), format("DICTID {}", detail), zlib_stream(stream, {.dictid = dictid}));
  };
  for (const unsigned bit : range(0, 31))
    add(format("bit-{}", bit), format("has bit {} wrong", bit), id ^ 1U << bit);
  add("swapped", "has its bytes in the wrong order", byte_swapped(id));
  add("zero", "is zero", 0);
  for (const unsigned cinfo : range(0, 7)) {
    for (const unsigned flevel : range(0, 3)) {
      const Stream near = Stream(dictionary).last().fixed().match(20, 256).end();
      suite.add(must_accept, format("dictionary/cinfo-{}-flevel-{}", cinfo, flevel), rfc1950("2.2"),
                format("FDICT is set, with CINFO {} and FLEVEL {}", cinfo, flevel),
                zlib_stream(near, {.cinfo = cinfo, .flevel = flevel}));
      if ((cinfo << 12 | 8U << 8 | flevel << 6 | 32U) % 31 != 0) continue;
      suite.add(must_accept, format("dictionary/cinfo-{}-flevel-{}-fcheck-31", cinfo, flevel),
                rfc1950("2.2"),
                "FDICT is set and FCHECK is 31, in a header where 0 would also be valid",
                zlib_stream(near, {.cinfo = cinfo, .flevel = flevel, .fcheck = 31}));
    }
  }
  suite.add(
      must_reject(ErrorKind::checksum_mismatch), "dictionary/adler32-covers-it", rfc1950("2.2"),
      "The Adler-32 covers the dictionary as well as the data",
      zlib_stream(stream, {.adler32 = Sums::of(dictionary).followed_by(stream.sums()).adler32}));
  for (const unsigned size : range(2, 6)) {
    suite.add(must_reject(ErrorKind::truncated), format("dictionary/cut-at-{}", size),
              rfc1950("2.2"),
              format("The input ends after {} of DICTID", counted(size - 2, "byte")),
              zlib_stream(stream).cut(size));
  }
  Framed unasked = zlib_stream(Stream{}.last().stored("no FDICT"));
  unasked.dictionary = dictionary;
  suite.add(should_accept, "dictionary/not-asked-for", rfc1950("2.2"),
            "The decoder has a dictionary, and FDICT is clear", unasked);
  // Some interfaces load the dictionary before they see the header.
  Framed undeclared = zlib_stream(
      Stream{}.last().fixed().length(3).distance(3).yields(ByteView(dictionary).last(3)).end());
  undeclared.dictionary = dictionary;
  suite.add(
      should_reject(ErrorKind::distance_too_far), "dictionary/used-without-fdict", rfc1950("2.2"),
      "FDICT is clear, yet a match reaches into the dictionary that the decoder has", undeclared);
}

}  // namespace

void add_dictionaries(Suite& suite) {
  if (suite.framing() == Framing::deflate) add_dictionary_matches(suite, rfc1951("3.2.3"));
  if (suite.framing() != Framing::zlib) return;
  add_dictionary_matches(suite, rfc1950("2.2"));
  add_identifiers(suite);
}

}  // namespace lzcheck::conformance::flate
