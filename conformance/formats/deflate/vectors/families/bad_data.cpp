// Invalid streams: faults among a block's literals and matches.

#include "conformance/formats/deflate/vectors/families/placement.hpp"

namespace lzcheck::conformance::flate {
namespace {

/// What a decoder without the check may do with a fault. `write_rest` adds the bits that such a
/// decoder would read next, and the output that it would write.
struct Interpretation {
  std::string_view name;
  std::string_view detail;
  std::function<void(Stream&)> write_rest;
};

void add_far_match(Suite& suite, BlockType type, unsigned size, unsigned distance,
                   unsigned margin) {
  const std::vector<Interpretation> interpretations = {
      {"zeros", "reads zeros before the start",
       [&](Stream& stream) {
         for (unsigned done = 0; done < 6; ++done) {
           distance > size + done ? stream.yields(Bytes{0}) : stream.yields_copy(1, distance);
         }
       }},
      {"nothing", "skips the match", [](Stream&) {}},
      {"clamped", "copies from the first byte instead",
       [&](Stream& stream) { size > 0 ? stream.yields_copy(6, size) : stream; }}};
  for (const Interpretation& interpretation : interpretations) {
    Stream stream = suite.stream();
    interpretation.write_rest(
        fill(open_block(stream.last(), type), size).length(6).distance(distance));
    suite.add(must_reject(ErrorKind::distance_too_far),
              format("too-far/{}-after-{}-{}-then-{}-as-{}", distance, size, type_name(type),
                     margin, interpretation.name),
              rfc1951("3.2.3"),
              format("In a {} block, a match at distance {} follows only {} of output, and {} more "
                     "follow it; the checksum, if any, matches a decoder that {}",
                     type_name(type), with_commas(distance), counted(size, "byte"), margin,
                     interpretation.detail),
              stream.literals(noise(margin)).end());
    if (distance > 4 && distance < suite.window()) return;  // One interpretation is enough here.
  }
}

void add_too_far(Suite& suite) {
  for (const unsigned symbol : all_distance_symbols(suite.dialect())) {
    const Span span = distances_of(symbol);
    add_far_match(suite, BlockType::fixed, span.least - 1, span.least, 0);
    add_far_match(suite, BlockType::fixed, span.greatest - 1, span.greatest, 600);
    add_far_match(suite, BlockType::dynamic, span.greatest - 1, span.greatest,
                  symbol % 2 == 0 ? 600 : 0);
  }
  for (const unsigned size : {0U, 1U, 300U}) {
    for (const unsigned margin : {0U, 600U})
      add_far_match(suite, BlockType::fixed, size, suite.window(), margin);
  }
  for (const BlockType type : block_types) {
    for (const unsigned size : {0U, 9U, suite.window() - 1}) {
      Stream stream = suite.stream();
      literal_block(stream, type, noise(size)).last().fixed().length(3).distance(size + 1);
      stream.yields(Bytes{0}).yields_copy(2, size + 1).literals(noise(300)).end();
      suite.add(
          must_reject(ErrorKind::distance_too_far),
          format("too-far/past-{}-block-of-{}", type_name(type), size), rfc1951("3.2.3"),
          format("A match reaches one byte before the start of the first block, a {} block of {}",
                 type_name(type), counted(size, "byte")),
          stream);
    }
  }
}

/// Each copy routine and each table level of a fast decoder needs the check.
void add_too_far_on_each_path(Suite& suite) {
  const auto add = [&](std::string_view name, std::string_view detail, const Header& header,
                       unsigned length, unsigned distance) {
    Stream stream = suite.stream();
    stream.last()
        .dynamic(header)
        .literals(alphabet_noise(distance - 1, 4))
        .length(length)
        .distance(distance);
    stream.yields(Bytes{0})
        .yields_copy(length - 1, distance)
        .literals(alphabet_noise(2000, 4))
        .end();
    suite.add(must_reject(ErrorKind::distance_too_far), format("too-far/{}", name),
              rfc1951("3.2.3"), format("A match {} reaches one byte before the start", detail),
              stream);
  };
  for (const unsigned distance : {1U, 2U, 7U, 8U, 20U, 40U, 300U}) {
    for (const unsigned length : {3U, 17U, 258U}) {
      add(format("length-{}-at-{}", length, distance),
          format("of {} bytes at distance {}", length, distance), full_header(), length, distance);
    }
  }
  for (const unsigned bits : {1U, 7U, 9U, 11U, 15U}) {
    Symbols symbols = joined(range(0, 7), range(9, 15));
    symbols.insert(symbols.begin() + bits - 1, 8);
    add(format("codeword-of-{}-bits", bits), format("whose distance has a {}-bit codeword", bits),
        Header(small_header().literals, ladder_code(symbols)), 4, 20);
  }
  add("lone-codeword", "in a block with a single distance codeword",
      Header(small_header().literals, even_code({8})), 4, 20);
}

void add_length_symbols(Suite& suite, unsigned symbol) {
  const auto as_length = [](unsigned extra_bits, unsigned length) {
    return [=](Stream& stream) { stream.bits(0, extra_bits).distance(2).yields_copy(length, 2); };
  };
  std::vector<Interpretation> interpretations = {
      {"258", "length 258", as_length(0, 258)},
      {"0", "length 0", as_length(0, 0)},
      {"3", "length 3", as_length(0, 3)},
      {"next", "a length just above 258", as_length(0, symbol - 27)},
      {"formula", "a length with 6 extra bits", as_length(6, 323 + 64 * (symbol - 286))},
      {"nothing", "no output", [](Stream&) {}},
      {"literal", "a literal",
       [&](Stream& stream) { stream.yields(Bytes{static_cast<std::uint8_t>(symbol)}); }}};
  if (suite.is_deflate64()) interpretations.push_back({"285", "symbol 285", as_length(16, 3)});
  constexpr Expectation expectation = known_leniency(ErrorKind::invalid_symbol);
  const std::string detail = format("A fixed block uses symbol {} as if it meant ", symbol);
  for (const Interpretation& interpretation : interpretations) {
    add_alone_and_amid(
        suite, expectation, format("bad-symbol/length-{}-as-{}", symbol, interpretation.name),
        rfc1951("3.2.6"), detail + std::string(interpretation.detail), [&](Stream& stream) {
          interpretation.write_rest(stream.fixed().literals("abcd").symbol(symbol));
          stream.literal('e').end();
        });
  }
  add_alone_and_amid(suite, expectation, format("bad-symbol/length-{}-as-end", symbol),
                     rfc1951("3.2.6"), detail + "end-of-block",
                     [&](Stream& stream) { stream.fixed().literals("abcd").symbol(symbol); });
}

void add_distance_symbols(Suite& suite, unsigned symbol) {
  const auto as_distance = [](unsigned extra_bits, unsigned distance) {
    return [=](Stream& stream) { stream.bits(0, extra_bits).yields_copy(5, distance); };
  };
  const std::vector<Interpretation> interpretations = {
      {"deflate64", "a distance with 14 extra bits", as_distance(14, symbol == 30 ? 32769 : 49153)},
      {"masked", "a distance with 14 extra bits, modulo 32,768",
       as_distance(14, symbol == 30 ? 1 : 16385)},
      {"29", "symbol 29", as_distance(13, 24577)},
      {"near", "that symbol minus 30", as_distance(0, symbol - 29)},
      {"32768", "distance 32,768 (distance 0 in a circular window)", as_distance(0, 32768)},
      {"zeros", "distance 0 in a buffer of zeros", [](Stream& stream) { stream.yields(Bytes(5)); }},
      {"nothing", "no copy", [](Stream&) {}}};
  // zlib refuses this header for declaring 32 distance codes. Other decoders accept the header, and
  // refuse symbols 30 and 31 only when they occur.
  const Header all(full_header().literals, even_code(range(0, 31)));
  for (const Interpretation& interpretation : interpretations) {
    for (const BlockType type : coded_types) {
      for (const unsigned margin : {0U, 600U}) {
        Stream stream = suite.history(50000);
        type == BlockType::fixed ? stream.last().fixed() : stream.last().dynamic(all);
        interpretation.write_rest(stream.length(5).distance_symbol(symbol));
        suite.add(known_leniency(ErrorKind::invalid_symbol),
                  format("bad-symbol/distance-{}-{}-then-{}-as-{}", symbol, type_name(type), margin,
                         interpretation.name),
                  rfc1951("3.2.6"),
                  format("A {} block uses distance symbol {} as if it meant {}, {} before the end",
                         type_name(type), symbol, interpretation.detail, counted(margin, "byte")),
                  stream.literals(noise(margin)).end());
      }
    }
  }
}

void add_missing_distance_code(Suite& suite) {
  const Header header(small_header().literals, {});
  const auto as_bits = [](unsigned value, unsigned count, unsigned distance) {
    return [=](Stream& stream) { stream.bits(value, count).yields_copy(3, distance); };
  };
  const std::vector<Interpretation> interpretations = {
      {"no-bits", "distance 1 took no bits", as_bits(0, 0, 1)},
      {"bit-0", "a zero bit meant distance 1", as_bits(0, 1, 1)},
      {"bit-1", "a one bit meant distance 1", as_bits(1, 1, 1)},
      {"fixed", "the fixed distance code applied", as_bits(0b10000, 5, 2)},
      {"stale", "the previous block's distance code still applied", as_bits(0b1000, 4, 2)}};
  for (const Interpretation& interpretation : interpretations) {
    add_alone_and_amid(
        suite, known_leniency(ErrorKind::unused_codeword),
        format("bad-symbol/no-distance-code-as-{}", interpretation.name), rfc1951("3.2.7"),
        format("A block with no distance code has a match, as if {}", interpretation.detail),
        [&](Stream& stream) {
          interpretation.write_rest(stream.dynamic(header).literals("abcd").length(3));
          stream.literal('a').end();
        });
  }
}

void add_unused_codewords(Suite& suite) {
  constexpr Expectation expectation = may_reject(ErrorKind::unused_codeword);
  for (const unsigned distance : {1U, 2U, 3U}) {
    add_alone_and_amid(suite, expectation,
                       format("bad-symbol/unused-distance-codeword-as-{}", distance),
                       rfc1951("3.2.7"),
                       format("Only distance 2 has a codeword, 0; a match uses the unassigned "
                              "codeword 1 as if it meant distance {}",
                              distance),
                       [&](Stream& stream) {
                         stream.dynamic(Header(small_header().literals, {0, 1})).literals("abcd");
                         stream.length(3).bits(1, 1).yields_copy(3, distance).end();
                       });
  }
  add_alone_and_amid(
      suite, expectation, "bad-symbol/unused-end-codeword", rfc1951("3.2.7"),
      "Only end-of-block has a codeword, 0; the block ends with the unassigned codeword 1",
      [](Stream& stream) {
        stream.dynamic(Header(even_code({256}), {1, 1})).bits(1, 1);
      });
}

}  // namespace

void add_bad_data(Suite& suite) {
  add_too_far(suite);
  add_too_far_on_each_path(suite);
  for (const unsigned symbol : {286U, 287U}) add_length_symbols(suite, symbol);
  for (const unsigned symbol : range(suite.dialect().distance_symbols, 31))
    add_distance_symbols(suite, symbol);
  add_missing_distance_code(suite);
  add_unused_codewords(suite);
}

}  // namespace lzcheck::conformance::flate
