// Valid streams: the shapes that a dynamic block's two codes can have.

#include <algorithm>

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {
namespace {

/// A complete code in which `symbol` has `length`, and the first few `others` have 1, 2 and so on.
Lengths ladder_with(unsigned symbol, unsigned length, Symbols others) {
  std::erase(others, symbol);
  others.resize(length);
  return ladder_code(joined(others, {symbol}));
}

void add_each_symbol_at_each_length(Suite& suite) {
  for (const unsigned length : range(1, 15)) {
    Stream literals = suite.history(4);
    for (const unsigned symbol : range(0, 285)) {
      if (symbol == 256) continue;
      const Lengths code = ladder_with(symbol, length, joined({256}, range(100, 115)));
      use_every_symbol(literals.last(symbol == 285).dynamic(Header(code, {1, 1})));
      // Some tables have an entry for each value of the extra bits.
      if (symbol > 256) {
        for (const unsigned size : range(lengths_of(symbol).least, lengths_of(symbol).greatest))
          literals.match(size, 2);
      }
      literals.end();
    }
    suite.add(must_accept, format("literal-code/each-symbol-of-{}-bits", length), rfc1951("3.2.7"),
              format("Each literal and length symbol in turn has a {}-bit codeword", length),
              literals);
    Stream distances = suite.history(suite.window());
    for (const unsigned symbol : all_distance_symbols(suite.dialect())) {
      const Header header(small_header().literals, ladder_with(symbol, length, range(8, 24)));
      use_every_symbol(
          distances.last(symbol + 1 == suite.dialect().distance_symbols).dynamic(header));
      distances.match(4, distances_of(symbol).least).match(4, distances_of(symbol).greatest).end();
    }
    suite.add(must_accept, format("distance-code/each-symbol-of-{}-bits", length), rfc1951("3.2.7"),
              format("Each distance symbol in turn has a {}-bit codeword", length), distances);
  }
}

/// There can be 256 or more codewords of one length, which overflows a count in one byte.
void add_many_codewords_of_one_length(Suite& suite) {
  for (const unsigned length : range(8, 15)) {
    const Lengths shape = joined(range(1, length - 8), Lengths(256, length));
    suite.add(
        must_accept, format("literal-code/256-of-{}-bits", length), rfc1951("3.2.2"),
        format("256 literal/length symbols have {}-bit codewords", length),
        suite.exercise(Header(code_of(joined(range(256, 263), range(0, 255)), shape), {1, 1})));
  }
  for (const unsigned count : {258U, 272U}) {
    Lengths shape;
    for (const unsigned length : range(1, 14)) {
      if (((32768 - count) >> (15 - length)) % 2 == 1) shape.push_back(length);
    }
    shape.resize(shape.size() + count, 15);
    suite.add(must_accept, format("literal-code/{}-of-15-bits", count), rfc1951("3.2.2"),
              format("{} literal/length symbols have 15-bit codewords", count),
              suite.exercise(Header(code_of(range(0, 285), shape), {1, 1})));
  }
  for (const unsigned length : range(1, 7)) {
    const Symbols symbols = range(258 - (1U << length), 257);
    suite.add(must_accept, format("literal-code/all-of-{}-bits", length), rfc1951("3.2.2"),
              format("All literal/length codewords have {}", counted(length, "bit")),
              use_every_symbol(suite.history(2).last().dynamic(Header(even_code(symbols), {1, 1})))
                  .end());
  }
  suite.add(
      must_accept, "literal-code/rfc-example", rfc1951("3.2.2"),
      "The RFC's example of lengths 3, 3, 3, 3, 3, 2, 4, 4, with end-of-block as its last symbol",
      suite.exercise(
          Header(code_of(joined(range('A', 'G'), {256}), {3, 3, 3, 3, 3, 2, 4, 4}), {1, 1})));
}

void add_largest_tables(Suite& suite) {
  Random random(1);
  for (const unsigned root : range(5, 13)) {
    Symbols literals = range(0, 285);
    Symbols distances = all_distance_symbols(suite.dialect());
    shuffle(literals, random);
    shuffle(distances, random);
    const Lengths literal_code = code_of(literals, largest_table_shape(286, root));
    const Lengths distance_code =
        code_of(distances, largest_table_shape(suite.dialect().distance_symbols, root - 1));
    const std::string detail =
        " code needs the largest possible two-level table with a first level of ";
    suite.add(must_accept, format("table-size/literals-root-{}", root), rfc1951("3.2.7"),
              "The literal/length" + detail + counted(root, "bit"),
              suite.exercise(Header(literal_code, full_header(suite.dialect()).distances)));
    suite.add(must_accept, format("table-size/distances-root-{}", root - 1), rfc1951("3.2.7"),
              "The distance" + detail + counted(root - 1, "bit"),
              suite.exercise(Header(full_header().literals, distance_code)));
  }
  for (const unsigned literal_root : range(9, 11)) {
    const Lengths literals = code_of(range(0, 285), largest_table_shape(286, literal_root));
    for (const unsigned root : {6U, 8U}) {
      suite.add(
          must_accept, format("table-size/both-roots-{}-{}", literal_root, root), rfc1951("3.2.7"),
          format("Both codes need the largest possible two-level tables, with first levels "
                 "of {} and {} bits",
                 literal_root, root),
          suite.exercise(Header(
              literals, code_of(all_distance_symbols(suite.dialect()),
                                largest_table_shape(suite.dialect().distance_symbols, root)))));
    }
  }
}

void add_sparse_codes(Suite& suite) {
  const Lengths letters = even_code(joined(range('a', 'c'), {256}));
  const Lengths with_lengths = small_header().literals;
  for (const unsigned symbol : all_distance_symbols(suite.dialect())) {
    suite.add(must_accept, format("sparse-code/lone-distance-{}", symbol), rfc1951("3.2.7"),
              format("The distance code has only one codeword, of one bit, for symbol {}", symbol),
              suite.exercise(Header(with_lengths, even_code({symbol}))));
  }
  Stream busy = suite.history(8);
  Random random(2);
  random_tokens(busy.last().dynamic(Header(with_lengths, even_code({4}))), random, 3000).end();
  suite.add(must_accept, "sparse-code/lone-distance-long-block", rfc1951("3.2.7"),
            "A long block has a distance code of one codeword", busy);
  suite.add(must_accept, "sparse-code/lone-distance-unused", rfc1951("3.2.7"),
            "The distance code has one codeword, and the block has no match",
            suite.exercise(Header(letters, {1})));
  suite.add(must_accept, "sparse-code/no-distance", rfc1951("3.2.7"),
            "One distance code of zero bits says that the block is all literals",
            suite.exercise(Header(letters, {})));
  suite.add(must_accept, "sparse-code/no-distance-long-block", rfc1951("3.2.7"),
            "A long block has no distance code",
            random_tokens(suite.stream().last().dynamic(Header(letters, {})), random, 3000).end());
  suite.add(must_accept, "sparse-code/no-distance-but-lengths", rfc1951("3.2.7"),
            "Length symbols have codewords but never occur, and there is no distance code",
            suite.exercise(Header(with_lengths, {})));
  for (const unsigned count : {2U, 3U, suite.dialect().distance_symbols}) {
    suite.add(should_accept, format("sparse-code/no-distance-of-{}", count), rfc1951("3.2.7"),
              format("{} distance codes are declared, all of zero bits", count),
              suite.exercise(Header(letters, Lengths(count))));
  }
  suite.add(must_accept, "sparse-code/no-literal", rfc1951("3.2.7"),
            "A block has codewords for lengths and end-of-block, but none for literals",
            suite.exercise(Header(even_code(range(256, 285)), even_code(range(0, 9)))));
  for (const Lengths& distances : {Lengths{0}, Lengths{1}, Lengths{1, 1}}) {
    const Header header(even_code({256}), distances);
    const std::size_t count = symbols_of(distances).size();
    const std::string detail =
        format("end-of-block is the only literal/length symbol, and the header has {}",
               counted(count, "distance codeword"));
    suite.add(should_accept, format("sparse-code/only-end-{}-distances", count), rfc1951("3.2.7"),
              "In the only block, " + detail, suite.stream().last().dynamic(header).end());
    suite.add(should_accept, format("sparse-code/only-end-{}-distances-amid", count),
              rfc1951("3.2.7"), "In a block between two others, " + detail,
              fill(suite.history(100).dynamic(header).end().last().fixed(), 500).end());
  }
}

/// A length and a distance take up to 48 bits in Deflate, which with a literal or two is more than
/// one refill of a bit buffer gives.
void add_longest_tokens(Suite& suite) {
  const Lengths distances = ladder_code(joined(range(0, 13), {28, 29}));
  for (const unsigned length : range(2, 15)) {
    // 'a' has one bit, and the nth letter has n.
    const Symbols symbols = length < 15 ? joined(range('a', 'n'), {256, 284})
                                        : joined(joined(range('a', 'm'), {256}), {'o', 284});
    Stream stream = suite.history(32768);
    Random random(length);
    stream.last().dynamic(Header(ladder_code(symbols), distances));
    for (const unsigned round : range(0, 319)) {
      stream.literals(Bytes(round / 5 % 8, 'a'));
      stream.literals(Bytes(round % 5, static_cast<std::uint8_t>('a' + length - 1)));
      for (unsigned count = round / 40 % 2 + 1; count > 0; --count) {
        const auto match_length = static_cast<unsigned>(random.between(243, 257));
        stream.match(match_length, static_cast<unsigned>(random.between(28673, 32768)));
      }
    }
    suite.add(must_accept, format("bit-buffer/48-bit-matches-after-{}", length), rfc1951("3.2.5"),
              format("Matches that take 48 bits each follow up to four {}-bit literals, at every "
                     "bit alignment",
                     length),
              stream.end());
  }
  Stream pairs = suite.stream();
  pairs.last().dynamic(Header(ladder_code(joined(range('a', 'o'), {256})), {1, 1}));
  for (const unsigned triple : range(0, 15 * 15 * 15 - 1)) {
    pairs.literal('a' + triple / 225).literal('a' + triple / 15 % 15).literal('a' + triple % 15);
  }
  suite.add(must_accept, "bit-buffer/every-three-lengths", rfc1951("3.2.7"),
            "Three literals in a row have every combination of codeword lengths", pairs.end());
  for (const unsigned length : range(8, 15)) {
    const Lengths shape = joined(range(1, length - 4), Lengths(16, length));
    const Symbols symbols = joined(range(256, 256 + length - 5), range('a', 'p'));
    suite.add(must_accept, format("bit-buffer/run-of-{}-bit-literals", length), rfc1951("3.2.7"),
              format("2,000 literals in a row have {}-bit codewords", length),
              suite.stream()
                  .last()
                  .dynamic(Header(code_of(symbols, shape), {1, 1}))
                  .literals(alphabet_noise(2000, 16, length))
                  .end());
  }
}

/// Some tables give several short symbols in one look-up, and must stop at a block's end.
void add_short_codewords(Suite& suite) {
  const Header header(even_code({'a', 'b', 256, 257}), {1, 1});
  for (const unsigned margin : {0U, 600U}) {
    Stream stream = suite.history(2);
    for (const unsigned pattern : range(1, 255)) {
      stream.dynamic(header);
      for (unsigned rest = pattern; rest > 0; rest /= 4) {
        if (rest % 4 < 2) stream.literal('a' + rest % 4);
        if (rest % 4 >= 2) stream.match(3, rest % 4 - 1);
      }
      stream.end();
    }
    suite.add(must_accept, format("bit-buffer/two-bit-tokens-then-{}", margin), rfc1951("3.2.7"),
              format("Blocks end after each sequence of up to four short tokens; {} follow",
                     counted(margin, "byte")),
              fill(stream.last().fixed(), margin).end());
  }
}

}  // namespace

void add_code_shapes(Suite& suite) {
  suite.part("literal-code/ distance-code/", add_each_symbol_at_each_length);
  suite.part("literal-code/", add_many_codewords_of_one_length);
  suite.part("table-size/", add_largest_tables);
  suite.part("sparse-code/", add_sparse_codes);
  suite.part("bit-buffer/", add_longest_tokens);
  suite.part("bit-buffer/", add_short_codewords);
}

}  // namespace lzcheck::conformance::flate
