// Invalid streams: those that end too soon.

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {
namespace {

constexpr ErrorKind kind = ErrorKind::truncated;

/// Whether a decoder that reads zeros or ones past the end of the input sees the whole stream.
bool is_completed_by_padding(const Framed& whole, std::size_t size) {
  const Bytes bytes = whole.bytes.bytes();
  const std::string_view missing = as_text(bytes).substr(size);
  return missing.find_first_not_of('\0') == std::string_view::npos ||
         missing.find_first_not_of('\xFF') == std::string_view::npos;
}

void add_cut(Suite& suite, std::string_view name, std::string_view detail, const Framed& whole,
             std::size_t size) {
  const std::uint64_t missing = whole.bytes.size() - size;
  // A gzip decoder need not look at the trailer, whereas a zlib decoder has to.
  const bool in_gzip_trailer = suite.framing() == Framing::gzip && missing <= 8;
  const bool in_zlib_trailer = suite.framing() == Framing::zlib && missing <= 4;
  const Clause clause = in_gzip_trailer   ? rfc1952("2.3")
                        : in_zlib_trailer ? rfc1950("2.3")
                                          : rfc1951("3.2.3");
  Framed cut = whole.cut(size);
  // Deflate64 is met in ZIP files, where the CRC-32 of any other output would hide the fault.
  if (suite.is_deflate64() && is_completed_by_padding(whole, size)) cut.output = whole.output;
  suite.add(in_gzip_trailer ? should_reject(kind) : must_reject(kind),
            format("cut/{}-at-{}", name, size), clause,
            format("A stream with {} is missing its last {}", detail, counted(missing, "byte")),
            cut);
}

void add_every_cut(Suite& suite, std::string_view name, std::string_view detail,
                   const Stream& stream) {
  const Framed whole = framed(suite.framing(), stream);
  for (std::size_t size = 1; size < whole.bytes.size(); ++size)
    add_cut(suite, name, detail, whole, size);
}

void add_plain_cuts(Suite& suite) {
  add_every_cut(suite, "stored", "one stored block", suite.stream().last().stored("stored data"));
  add_every_cut(suite, "fixed", "one fixed block",
                suite.stream()
                    .last()
                    .fixed()
                    .literals("fixed \xff\xfe")
                    .match(20, 7)
                    .match(258, 25)
                    .literal('!')
                    .end());
  add_every_cut(
      suite, "dynamic", "one dynamic block",
      use_every_symbol(suite.stream().last().dynamic(small_header())).literals("dcba").end());
  Stream blocks = suite.stream();
  blocks.fixed()
      .literals("one")
      .end()
      .stored("")
      .stored("two")
      .dynamic(small_header())
      .match(4, 3)
      .end();
  add_every_cut(suite, "blocks", "five blocks", blocks.last().stored(""));
  const Header deep(ladder_code(joined(range('a', 'm'), {285, 256, 284})),
                    ladder_code(joined(range(0, 13), {16, 17})));
  Stream wide = suite.stream();
  wide.last().dynamic(deep).literal('a').match(258, 1).match(258, 1).match(250, 500).match(240,
                                                                                           300);
  add_every_cut(suite, "deep", "15-bit codewords", wide.end());
}

/// Many decoders read zeros or ones past the end of the input. In these streams such bits either
/// equal the missing ones, or decode as tokens without end.
void add_padded_cuts(Suite& suite) {
  add_every_cut(suite, "stored-zeros", "a stored block of zeros",
                suite.stream().last().stored(Bytes(10, 0)));
  add_every_cut(suite, "stored-ones", "a stored block of bytes 255",
                suite.stream().last().stored(Bytes(10, 255)));
  const std::string run(72, 'a');
  add_every_cut(suite, "end-is-zeros", "a block that ends in a zero bit",
                suite.stream()
                    .last()
                    .dynamic(Header(ladder_code({256, 'a', 'b'}), {1, 1}))
                    .literals(run.substr(36))
                    .end());
  add_every_cut(
      suite, "literal-is-zeros",
      "a block whose codewords are 0 for a literal and 1 for end-of-block",
      suite.stream().last().dynamic(Header(even_code({'a', 256}), {1, 1})).literals(run).end());
  Stream matches = suite.stream();
  matches.last().dynamic(Header(ladder_code({285, 'a', 256}), {1, 1})).literal('a');
  const unsigned least = suite.dialect().last_length.base;
  add_every_cut(
      suite, "match-is-zeros",
      format("a block in which {} zero bits code a match", suite.is_deflate64() ? "18" : "two"),
      matches.repeat(12, [&](Stream& part) { part.match_as(285, least, 1); }).end());
  // The fixed end-of-block code is seven zeros, and from one to all seven of them are in the last
  // byte.
  for (const unsigned bits : range(1, 7)) {
    Stream stream = suite.stream();
    const Framed whole = framed(suite.framing(), shift_to_bit(stream.last(), bits));
    add_cut(suite, format("{}-zero-bits", bits),
            format("a fixed block with {} in its last byte", counted(bits, "zero bit")), whole,
            whole.bytes.size() - suite.trailer_size() - 1);
  }
}

void add_long_cuts(Suite& suite) {
  for (const BlockType type : block_types) {
    Stream stream = suite.stream();
    stream.stored(noise(40000));
    type == BlockType::stored ? stream.last().stored(noise(30000, 1))
                              : fill(open_block(stream.last(), type), 300000).end();
    const Framed whole = framed(suite.framing(), stream);
    const std::string name = format("long-{}", type_name(type));
    const std::string detail = format("a stored block and a long {} one", type_name(type));
    for (const std::size_t missing : {1U, 2U, 5U, 9U, 10U, 17U, 40U, 300U}) {
      add_cut(suite, name, detail, whole, whole.bytes.size() - missing);
    }
    if (type != BlockType::stored) continue;
    for (const std::size_t size : {4096U, 16384U, 32768U, 65536U})
      add_cut(suite, name, detail, whole, size);
  }
}

/// Deflate64's widest fields: a match of 60 bits is cut after each of them in turn.
void add_cuts_in_long_matches(Suite& suite) {
  const Header deep(ladder_code(joined(range('a', 'n'), {256, 285})),
                    ladder_code(joined(range(0, 13), {30, 31})));
  for (const unsigned shift : range(0, 7)) {
    Stream stream = suite.history(suite.window());
    const std::size_t start =
        stream.last().dynamic(deep).literals(Bytes(shift, 'a')).bit_count() / 8;
    const Framed whole = framed(suite.framing(), stream.match(40000, 60000).end());
    for (std::size_t size = start + 1; size <= start + 8; ++size) {
      add_cut(suite, format("60-bit-match-after-{}", shift), "a last match of 60 bits", whole,
              size);
    }
  }
  const Stream of_deflate = Stream{}.last().fixed().literal('a').match(258, 1).end();
  suite.add(must_reject(kind), "cut/285-as-in-deflate", rfc1951("3.2.5"),
            "A valid Deflate stream ends within the 16 extra bits that symbol 285 has in Deflate64",
            framed(Framing::deflate, of_deflate));
}

/// With no last block, whatever follows is read as a block, so the trailer is left out too.
void add_unfinished(Suite& suite) {
  const auto add = [&](std::string_view name, std::string_view detail, const Stream& stream) {
    const Framed whole = framed(suite.framing(), stream);
    suite.add(must_reject(kind), format("cut/no-last-block-{}", name), rfc1951("3.2.3"),
              format("The input ends after {}, and no block has BFINAL set", detail),
              whole.cut(whole.bytes.size() - suite.trailer_size()));
  };
  add("stored", "a stored block", suite.stream().stored("whole"));
  add("flush", "a flush marker", suite.stream().fixed().literals("flushed").end().stored(""));
  add("dynamic", "a dynamic block", suite.stream().dynamic(small_header()).literals("abcd").end());
  add("window", format("exactly {} KiB of output", suite.window() / 1024),
      suite.history(suite.window()));
  for (const unsigned bit : range(0, 7)) {
    Stream stream = suite.stream();
    add(format("bit-{}", bit), format("a fixed block that stops at bit {}", bit),
        shift_to_bit(stream, bit));
  }
}

/// The Deflate data is cut short, and a trailer follows. A decoder that takes the trailer from the
/// end of the input finds that it matches the output. Any other decodes it as Deflate data.
void add_cuts_before_trailers(Suite& suite) {
  const auto add = [&](ErrorKind error, std::string_view name, std::string_view detail,
                       const Stream& stream) {
    suite.add(must_reject(error), format("cut/trailer-after-{}", name), rfc1951("3.2.3"),
              format("A trailer that matches the output so far follows {}", detail), stream);
  };
  // The seed is the first for which the trailer starts like a block of type 3.
  for (unsigned seed = 0;; ++seed) {
    const Stream stream = suite.stream().stored(noise(40, seed));
    const Bytes bytes = framed(suite.framing(), stream).bytes.bytes();
    if (bytes[bytes.size() - suite.trailer_size()] / 2 % 4 != 3) continue;
    add(ErrorKind::reserved_block_type, "unfinished", "a block that is not the last", stream);
    break;
  }
  add(kind, "short-stored", "a stored block that has 10 of its 100 bytes",
      suite.stream().last().stored_as(100, 100 ^ 0xFFFF, noise(10)));
  Stream open = suite.stream();
  open.last().dynamic(Header(ladder_code(joined(range('a', 'o'), {256})), {1, 1})).literals("abc");
  while (open.bit_count() % 8 != 0) open.literal('a');
  add(kind, "open-block", "a block that lacks its end-of-block code", open);
}

}  // namespace

void add_cuts(Suite& suite) {
  // A gzip file is "a series of members", and some tools accept a series of none.
  const bool is_gzip = suite.framing() == Framing::gzip;
  suite.add(is_gzip ? may_reject(kind) : should_reject(kind), "cut/no-input",
            is_gzip ? rfc1952("2.2") : rfc1951("3.2.3"), "The input is empty", Framed{});
  add_unfinished(suite);
  add_plain_cuts(suite);
  add_padded_cuts(suite);
  add_long_cuts(suite);
  if (suite.is_deflate64()) add_cuts_in_long_matches(suite);
  if (suite.trailer_size() > 0) add_cuts_before_trailers(suite);
}

}  // namespace lzcheck::conformance::flate
