// Valid streams: blocks that differ from the one before in ways that expose leftover state.

#include <algorithm>

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {
namespace {

struct NamedHeader {
  std::string_view name;
  std::string_view summary;
  Header header;
};

std::vector<NamedHeader> contrasting_headers(const Dialect& dialect) {
  const Lengths& small = small_header().literals;
  const Lengths deep = ladder_code(joined(range('a', 'l'), range(256, 259)));
  const Lengths deep_reversed = ladder_code(joined(range(256, 259), range('a', 'l')));
  // "late-distances" and "more-lengths" have the same sequence of code lengths, but HLIT divides it
  // at different places.
  const Lengths shifted = joined(small, {0});
  return {{"full", "codewords for all symbols", full_header(dialect)},
          {"small", "small codes", small_header()},
          {"other-literals",
           "small codes for other literals",
           {even_code(joined(range('w', 'z'), range(256, 259))), small_header().distances}},
          {"late-distances",
           "small codes that skip distance symbol 0",
           {small, even_code(range(1, 4))}},
          {"more-lengths",
           "small codes and one unused length symbol",
           {shifted, even_code(range(0, 3))}},
          {"deep", "codewords of 1 to 15 bits", {deep, ladder_code(range(0, 15))}},
          {"deep-reversed",
           "codewords of 1 to 15 bits in another order",
           {deep_reversed, ladder_code(joined(range(8, 15), range(0, 7)))}},
          {"lone-distance", "a single distance codeword", {small, even_code({5})}},
          {"no-distance", "no distance code", {even_code({'a', 256}), {}}}};
}

void add_pairs(Suite& suite) {
  const std::vector<NamedHeader> headers = contrasting_headers(suite.dialect());
  for (const NamedHeader& first : headers) {
    for (const NamedHeader& second : headers) {
      Stream stream = suite.history(256);
      use_every_symbol(stream.dynamic(first.header)).end();
      use_every_symbol(stream.last().dynamic(second.header)).end();
      suite.add(
          must_accept, format("succession/{}-then-{}", first.name, second.name), rfc1951("2"),
          format("A dynamic block with {} follows one with {}", second.summary, first.summary),
          stream);
    }
    Stream stream = suite.history(256);
    for (const bool is_last : {false, true}) {
      use_every_symbol(stream.dynamic(first.header)).end();
      use_every_symbol(stream.last(is_last).fixed()).end();
    }
    suite.add(must_accept, format("succession/{}-and-fixed", first.name), rfc1951("2"),
              format("Dynamic blocks with {} alternate with fixed blocks", first.summary), stream);
  }
}

/// A decoder that keeps its tables for a header that looks the same has to compare all of it.
void add_nearly_equal_headers(Suite& suite) {
  for (const bool in_distances : {false, true}) {
    Header header = full_header();
    Lengths& lengths = in_distances ? header.distances : header.literals;
    Stream stream = suite.history(32768);
    const auto border = static_cast<std::size_t>(std::ranges::count(lengths, lengths.front()));
    for (std::size_t at = border; at < lengths.size(); ++at) {
      std::swap(lengths[at - 1], lengths[at]);
      header.spelled(plain_spelling(header.sequence()));
      use_every_symbol(stream.last(at + 1 == lengths.size()).dynamic(header)).end();
    }
    suite.add(must_accept,
              format("succession/twins-but-for-two-{}", in_distances ? "distances" : "lengths"),
              rfc1951("2"),
              "Each block's header is that of the one before, with two lengths swapped", stream);
  }
}

Symbols some_of(Symbols symbols, Random& random) {
  shuffle(symbols, random);
  symbols.resize(random.between(2, symbols.size()));
  return symbols;
}

Header random_header(const Dialect& dialect, Random& random) {
  const Symbols literals = some_of(joined(range(0, 255), range(257, 285)), random);
  const Lengths literal_code = random_code(joined(literals, {256}), random);
  Header header(literal_code, random_code(some_of(all_distance_symbols(dialect), random), random));
  return header.coded(random_code(symbols_of(header.code_length_code), random, 7));
}

void add_medleys(Suite& suite) {
  for (const unsigned seed : range(1, 64)) {
    Random random(seed);
    Stream stream = suite.stream();
    for (const unsigned block : range(1, 12)) {
      const std::size_t kind = random.below(6);
      const std::size_t size = random.below(std::size_t{2} << random.below(11));
      stream.last(block == 12);
      if (kind == 0) {
        stream.stored(noise(size, seed + block));
      } else {
        random_tokens(
            kind == 1 ? stream.fixed() : stream.dynamic(random_header(suite.dialect(), random)),
            random, size)
            .end();
      }
    }
    suite.add(must_accept, format("medley/seed-{}", seed), rfc1951("3.3"),
              "Twelve blocks with types, codes and tokens drawn at random", stream);
  }
}

}  // namespace

void add_successions(Suite& suite) {
  suite.part("succession/", add_pairs);
  suite.part("succession/", add_nearly_equal_headers);
  suite.part("medley/", add_medleys);
}

}  // namespace lzcheck::conformance::flate
