// Valid streams: the ways in which a dynamic block's header can encode its code lengths.

#include "conformance/formats/deflate/vectors/families/parts.hpp"
#include "reference/deflate/alphabets.hpp"

namespace lzcheck::conformance::flate {
namespace {

constexpr Clause dynamic_block = rfc1951("3.2.7");

Lengths padded(Lengths lengths, std::size_t size) {
  lengths.resize(size);
  return lengths;
}

void add_literal_counts(Suite& suite) {
  for (const unsigned count : range(257, 286)) {
    suite.add(must_accept, format("header/hlit-{}", count), dynamic_block,
              format("{} literal/length codes are declared, and all are used", count),
              suite.exercise(Header(even_code(range(0, count - 1)), {1, 1})));
    suite.add(
        must_accept, format("header/hlit-{}-unused", count), dynamic_block,
        format("{} literal/length codes are declared, and no length symbol has a codeword", count),
        suite.exercise(Header(padded(even_code({'a', 256}), count), {1, 1})));
  }
}

void add_distance_counts(Suite& suite) {
  const Lengths& literals = small_header().literals;
  for (const unsigned count : range(2, suite.dialect().distance_symbols)) {
    suite.add(must_accept, format("header/hdist-{}", count), dynamic_block,
              format("{} distance codes are declared, and all are used", count),
              suite.exercise(Header(literals, even_code(range(0, count - 1)))));
    suite.add(
        must_accept, format("header/hdist-{}-unused", count), dynamic_block,
        format("{} distance codes are declared, and only the first two have codewords", count),
        suite.exercise(Header(literals, padded({1, 1}, count))));
  }
  for (const unsigned count : range(suite.dialect().distance_symbols + 1, 32)) {
    const std::string detail =
        format("{} distance codes are declared, which zlib refuses; ", count);
    suite.add(may_accept, format("header/hdist-{}-unused", count), dynamic_block,
              detail + "those beyond the first 30 have no codeword",
              suite.exercise(Header(literals, padded({1, 1}, count))));
    suite.add(may_accept, format("header/hdist-{}-coded", count), dynamic_block,
              detail + "those beyond the first 30 have codewords that never occur",
              suite.exercise(Header(literals, even_code(range(0, count - 1)))));
  }
}

/// The header declares just enough of the code length code for the lengths that it uses.
void add_code_length_counts(Suite& suite) {
  const Header flat(even_code(range(1, 256)), {});
  suite.add(must_accept, "header/hclen-5", dynamic_block,
            "5 code length codes are declared, the fewest that can describe a block",
            suite.exercise(flat));
  for (const unsigned count : range(6, 19)) {
    Header header = flat;
    header.code_length_count = count;
    suite.add(
        must_accept, format("header/hclen-{}-unused", count), dynamic_block,
        format("{} code length codes are declared, and only the first five are needed", count),
        suite.exercise(header));
    const auto* const order = reference::code_length_order.data();
    suite.add(must_accept, format("header/hclen-{}", count), dynamic_block,
              format("{} code length codes are declared, and all have codewords", count),
              suite.exercise(Header(flat).coded(even_code(Symbols(order, order + count)))));
  }
}

/// A header that uses all 19 symbols of the code length alphabet.
Header rich_header() {
  const Symbols literals = joined(joined({0, 5, 30}, range('a', 'k')), {256, 257});
  return {ladder_code(literals), even_code(range(0, 7))};
}

void add_code_length_codes(Suite& suite) {
  for (const unsigned symbol : range(0, 18)) {
    Stream stream = suite.history(16);
    Random random(symbol);
    for (const unsigned length : range(1, 7)) {
      Lengths code;
      do {
        code = random_code(range(0, 18), random, 7);
      } while (code[symbol] != length);
      use_every_symbol(stream.last(length == 7).dynamic(rich_header().coded(code))).end();
    }
    suite.add(must_accept, format("header/code-length-symbol-{}", symbol), dynamic_block,
              format("Code length symbol {} has a codeword of each length from 1 to 7", symbol),
              stream);
  }
  Header longest = full_header(suite.dialect());
  longest.spelled(plain_spelling(longest.sequence()))
      .coded(code_of({16, 17, 18, 0, 15, 4, 5, 8, 9}, {1, 2, 3, 4, 5, 7, 7, 7, 7}));
  suite.add(must_accept, "header/longest", dynamic_block,
            format("The longest header: {} lengths of 7 bits each, with no repeat",
                   longest.sequence().size()),
            suite.exercise(longest));
  Header plain = small_header();
  suite.add(must_accept, "header/no-repeats", dynamic_block,
            "The code length code has no repeat symbol",
            suite.exercise(plain.spelled(plain_spelling(plain.sequence()))));
  Header two(even_code({'a', 256}), {1, 1});
  suite.add(must_accept, "header/two-code-length-symbols", dynamic_block,
            "The code length code has only two codewords",
            suite.exercise(two.spelled(plain_spelling(two.sequence()))));
}

/// The code length code takes up to 57 bits, and one of its symbols with extra bits up to 14.
void add_widest_fields(Suite& suite) {
  Header header = rich_header();
  header.coded(code_of(joined(range(0, 15), {16, 17, 18}), joined({1, 2, 3}, Lengths(16, 7))));
  for (const unsigned bit : range(0, 7)) {
    Stream stream = suite.history(16);
    use_every_symbol(shift_to_bit(stream, bit).last().dynamic(header)).end();
    suite.add(must_accept, format("header/widest-fields-from-bit-{}", bit), dynamic_block,
              format("A block starts at bit {} and has 19 code length codes, with a 7-bit codeword "
                     "for each repeat symbol",
                     bit),
              stream);
  }
}

void add_repeat_counts(Suite& suite) {
  for (const unsigned count : range(3, 6)) {
    Stream stream = suite.history(2);
    for (const unsigned length : range(3, 15)) {
      const Lengths shape = joined(Lengths(8, length), range(1, length - 3));
      const Symbols symbols = joined(range(249, 256), range('a', 'l'));
      const Header header = Header(code_of(symbols, shape), {1, 1}).spelled_at(250, {{16, count}});
      use_every_symbol(stream.last(length == 15).dynamic(header)).end();
    }
    suite.add(must_accept, format("repeat/16-times-{}", count), dynamic_block,
              format("Code length symbol 16 repeats each length from 3 to 15, {} times", count),
              stream);
  }
  for (const unsigned length : {1U, 2U}) {
    const unsigned count = 1U << length;
    Header header(even_code(range(256, 255 + count)), even_code(range(0, count - 1)));
    suite.add(must_accept, format("repeat/16-of-length-{}", length), dynamic_block,
              format("Code length symbol 16 repeats length {}", length),
              suite.exercise(header.spelled_at(257, {{16, 3}})));
  }
  for (const unsigned count : range(3, 138)) {
    const unsigned symbol = count <= 10 ? 17 : 18;
    const Lengths literals = even_code({9, 10 + count, 200, 256});
    suite.add(must_accept, format("repeat/{}-times-{}", symbol, count), dynamic_block,
              format("Code length symbol {} stands for {} zeros", symbol, count),
              suite.exercise(Header(literals, {1, 1}).spelled_at(10, {{symbol, count}})));
  }
}

void add_repeat_pairs(Suite& suite) {
  const auto step = [](unsigned symbol) {
    return Step{symbol, symbol == 18 ? 11U : symbol ? 4U : 1U};
  };
  const Header header(even_code({9, 'a', 'b', 256}), {1, 1});
  for (const unsigned first : {0U, 17U, 18U}) {
    for (const unsigned second : range(16, 18)) {
      // The RFC does not say whether zeros from a repeat count as "the previous code length".
      const bool is_stated = first == 0 || second != 16;
      for (const unsigned position : {0U, 10U}) {
        if (position == 0 && second != 16) continue;
        Header spelled = position == 0 ? Header(even_code({'a', 256}), {1, 1}) : header;
        suite.add(is_stated ? must_accept : should_accept,
                  format("repeat/{}-after-{}-at-{}", second, first, position), dynamic_block,
                  format("From position {}, code length symbol {} gives zeros and symbol {} gives "
                         "more zeros",
                         position, first, second),
                  suite.exercise(spelled.spelled_at(position, {step(first), step(second)})));
      }
    }
  }
  suite.add(must_accept, "repeat/16-after-16", dynamic_block,
            "The RFC's example: length 8, then symbol 16 for six more and again for five",
            suite.exercise(Header(full_header()).spelled_at(0, {{8}, {16, 6}, {16, 5}})));
  suite.add(must_accept, "repeat/16-at-position-1", dynamic_block,
            "Code length symbol 16 repeats the header's first length",
            suite.exercise(Header(full_header()).spelled_at(1, {{16, 3}})));
}

/// All code lengths form one sequence. `before` of a repeat's lengths belong to the first code.
void add_crossings(Suite& suite) {
  const auto add = [&](Step step, unsigned before, Header header) {
    suite.add(must_accept,
              format("repeat/{}-crosses-{}-and-{}", step.symbol, before, step.count - before),
              dynamic_block,
              format("One symbol {} gives the last {} of the literal/length code and the first {} "
                     "of the distance code",
                     step.symbol, counted(before, "length"), step.count - before),
              suite.exercise(header.spelled_at(header.literals.size() - before, {step})));
  };
  for (const unsigned count : range(3, 6)) {
    for (const unsigned before : range(0, count)) {
      add({16, count}, before, Header(even_code(range(255, 262)), even_code(range(0, 7))));
    }
  }
  for (const Step step : {Step{17, 3}, Step{17, 10}, Step{18, 11}, Step{18, 28}}) {
    for (const unsigned before : {0U, 1U, step.count / 2, step.count - 1, step.count}) {
      if (before > 26) continue;
      const unsigned after = step.count - before;
      add(step, before,
          Header(padded(small_header().literals, 260 + before), even_code({after, after + 1})));
    }
  }
}

void add_last_repeats(Suite& suite) {
  const Lengths& literals = small_header().literals;
  for (const Step step :
       {Step{16, 3}, Step{16, 6}, Step{17, 3}, Step{17, 10}, Step{18, 11}, Step{18, 28}}) {
    Header header(literals,
                  step.symbol == 16 ? even_code(range(0, 7)) : padded({1, 1}, 2 + step.count));
    suite.add(must_accept, format("repeat/{}-times-{}-ends-header", step.symbol, step.count),
              dynamic_block,
              format("Code length symbol {} gives exactly the last {} lengths of the header",
                     step.symbol, step.count),
              suite.exercise(header.spelled_at(header.sequence().size() - step.count, {step})));
  }
  for (const Step step : {Step{16, 4}, Step{17, 5}, Step{18, 29}}) {
    Header header(padded(even_code({'a', 256}), step.symbol == 16 ? 261 : 256 + step.count), {});
    suite.add(must_accept, format("repeat/{}-covers-distance-code", step.symbol), dynamic_block,
              format("Code length symbol {} repeats from the literal/length code through the "
                     "single zero of an empty distance code",
                     step.symbol),
              suite.exercise(header.spelled_at(header.sequence().size() - step.count, {step})));
  }
}

}  // namespace

void add_headers(Suite& suite) {
  add_literal_counts(suite);
  add_distance_counts(suite);
  add_code_length_counts(suite);
  add_code_length_codes(suite);
  add_widest_fields(suite);
  add_repeat_counts(suite);
  add_repeat_pairs(suite);
  add_crossings(suite);
  add_last_repeats(suite);
}

}  // namespace lzcheck::conformance::flate
