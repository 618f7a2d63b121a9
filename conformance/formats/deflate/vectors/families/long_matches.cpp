// Deflate64's symbol 285: lengths that overflow 16 bits, outgrow the window, or take 60 bits with
// their distance.

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {
namespace {

constexpr Clause on_symbol_285 = rfc1951("3.2.5");
constexpr unsigned longest_length = 65538;

/// Ends the block with a look at both ends of the window, which a long match has rewritten.
Stream& end_with_probes(Stream& stream) {
  return stream.literals("probe").match(40, stream.reach()).match(40, 60).end();
}

void add_long_lengths(Suite& suite, BlockType type) {
  const std::string_view name = type_name(type);
  // Each extra bit alone, and the lengths at which 8, 15 or 16 bits overflow.
  std::vector<unsigned> lengths = {3, 255, 256, 257, 258, 32767, 32768, 32769, 32770};
  for (const unsigned bit : range(0, 15)) lengths.push_back(3 + (1U << bit));
  for (const unsigned length : joined(lengths, range(65533, longest_length))) {
    Stream stream = suite.stream();
    fill(open_block(stream.last(), type), 300).match_as(285, length, 293);
    suite.add(must_accept, format("long-length/{}-{}", length, name), on_symbol_285,
              format("Symbol 285 stands for {} in a {} block", counted(length, "byte"), name),
              end_with_probes(stream));
  }
  Stream stream = suite.stream();
  fill(open_block(stream.last(), type), 300);
  for (const unsigned length : range(3, 600))
    stream.match_as(285, length, 293).literal(length % 256);
  suite.add(must_accept, format("long-length/each-to-600-{}", name), on_symbol_285,
            format("Symbol 285 stands for each length from 3 to 600 in a {} block", name),
            stream.end());
}

/// Some decoders join a short codeword and its extra bits in one table entry.
void add_long_lengths_by_codeword(Suite& suite) {
  for (const unsigned bits : range(1, 15)) {
    Symbols symbols = joined(range('a', 'n'), {256});
    symbols.insert(symbols.begin() + bits - 1, 285);
    Stream stream = suite.history(300);
    stream.last().dynamic(Header(ladder_code(symbols), even_code({0, 16})));
    for (const unsigned length : {3U, 4U, 32U, 258U, 259U, 0x5558U, 0xAAADU, longest_length})
      stream.match_as(285, length, 293).literals("ab").match_as(285, 5, 1);
    suite.add(
        must_accept, format("long-length/codeword-of-{}-bits", bits), on_symbol_285,
        format("Symbol 285 has a {}-bit codeword, and stands for short and long lengths", bits),
        stream.end());
  }
}

void add_long_copies(Suite& suite) {
  for (const unsigned distance :
       {1U,  2U,  3U,   7U,   8U,     15U,    16U,    17U,    31U,    32U,
        33U, 64U, 258U, 259U, 32768U, 32769U, 49152U, 49153U, 65535U, 65536U}) {
    for (const unsigned length : {259U, 65535U, 65536U, longest_length}) {
      Stream stream = suite.history(distance);
      stream.last().fixed().match(length, distance);
      const std::string match =
          format("match of {} at distance {}", counted(length, "byte"), with_commas(distance));
      suite.add(must_accept, format("long-copy/{}-at-{}", length, distance), on_symbol_285,
                format("A {} is followed by matches that read what it wrote", match),
                end_with_probes(Stream(stream).literals(noise(20, length))));
      if (length != 259 && length != longest_length) continue;
      suite.add(must_accept, format("long-copy/last-{}-at-{}", length, distance), on_symbol_285,
                "The output ends in a " + match, stream.end());
    }
  }
}

/// The longest match is longer than the window, so it can cross two of the window's multiples.
void add_long_wraps(Suite& suite) {
  const unsigned window = suite.window();
  for (const unsigned distance : {1U, 251U, 32769U, window - 1, window}) {
    for (const unsigned lead : {0U, 1U, 2U, 3U, 32768U}) {
      Stream stream = suite.history(2 * window - lead);
      stream.last().fixed().match(longest_length, distance);
      suite.add(must_accept, format("long-copy/wrap-at-{}-lead-{}", distance, lead), on_symbol_285,
                format("The longest match, at distance {}, starts {} before a multiple of 64 KiB",
                       with_commas(distance), counted(lead, "byte")),
                end_with_probes(stream));
    }
    Stream stream = suite.history(window);
    stream.last().fixed();
    for (unsigned count = 0; count < 9; ++count) stream.match(longest_length, distance);
    suite.add(must_accept, format("long-copy/nine-at-{}", distance), on_symbol_285,
              format("Nine of the longest matches follow each other, at distance {}",
                     with_commas(distance)),
              end_with_probes(stream));
  }
}

/// A refill of a 64-bit buffer is sure to give only 56 bits.
void add_widest_matches(Suite& suite) {
  const Lengths distances = ladder_code(joined(range(0, 13), {30, 31}));
  for (const unsigned symbol : {284U, 285U}) {
    const unsigned bits = symbol == 285 ? 60 : 49;
    // 'a' has one bit, and 'n' has 14.
    const Header header(ladder_code(joined(range('a', 'n'), {256, symbol})), distances);
    for (const unsigned count : range(0, 4)) {
      Stream stream = suite.history(suite.window());
      Random random(count);
      stream.last().dynamic(header);
      for (const unsigned round : range(0, 63)) {
        stream.literals(Bytes(round % 8, 'a')).literals(Bytes(count, 'n'));
        for (unsigned left = round / 8 % 2 + 1; left > 0; --left) {
          const std::size_t longest = symbol == 284 ? 257 : round % 9 == 0 ? longest_length : 999;
          const auto length = static_cast<unsigned>(random.between(227, longest));
          stream.match_as(symbol, length, static_cast<unsigned>(random.between(32769, 65536)));
        }
      }
      suite.add(
          must_accept, format("bit-buffer/{}-bit-matches-after-{}-literals", bits, count),
          on_symbol_285,
          format("Matches that take {} bits each follow {} of 14 bits, at every bit alignment",
                 bits, counted(count, "literal")),
          stream.end());
    }
  }
}

/// A decoder may give symbol 285 a path of its own, which then needs each check.
void add_faulty_long_matches(Suite& suite) {
  for (const unsigned distance : {1U, 300U, 32769U, 49153U, 65536U}) {
    for (const unsigned length : {3U, 259U, longest_length}) {
      Stream stream = suite.history(distance - 1);
      stream.last().fixed().length_as(285, length).distance(distance);
      stream.yields(Bytes{0}).yields_copy(length - 1, distance).literals(noise(300));
      suite.add(must_reject(ErrorKind::distance_too_far),
                format("too-far/symbol-285-for-{}-at-{}", length, distance), rfc1951("3.2.3"),
                format("A match of {} with symbol 285 reaches back {}, one before the start",
                       counted(length, "byte"), counted(distance, "byte")),
                stream.end());
    }
  }
  Stream stream = suite.stream();
  stream.last().dynamic(Header(even_code({'a', 256, 285}), {})).literal('a').length(1000);
  suite.add(known_leniency(ErrorKind::unused_codeword), "bad-symbol/no-distance-code-for-285",
            rfc1951("3.2.7"),
            "A block with no distance code has symbol 285, as if a zero bit meant distance 1",
            stream.bits(0, 1).yields_copy(1000, 1).end());
}

}  // namespace

void add_long_matches(Suite& suite) {
  if (!suite.is_deflate64()) return;
  for (const BlockType type : coded_types) add_long_lengths(suite, type);
  add_long_lengths_by_codeword(suite);
  add_long_copies(suite);
  add_long_wraps(suite);
  add_widest_matches(suite);
  add_faulty_long_matches(suite);
}

}  // namespace lzcheck::conformance::flate
