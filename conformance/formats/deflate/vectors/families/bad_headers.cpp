// Invalid streams: faults in a dynamic block's header. Where the data avoids the codewords that a
// fault makes ambiguous, a decoder without the check reads it whichever way it builds its tables.

#include "conformance/formats/deflate/vectors/families/placement.hpp"

namespace lzcheck::conformance::flate {
namespace {

constexpr Clause header_rules = rfc1951("3.2.7");

FaultyBlock letters_under(const Header& header) {
  return [header](Stream& stream) { stream.dynamic(header).literals("aaa").end(); };
}

FaultyBlock match_under(const Header& header, unsigned distance) {
  return [=](Stream& stream) { stream.dynamic(header).literals("abcd").match(4, distance).end(); };
}

/// The complete code with lengths 1, 2 and so on up to `depth`, for the first few `symbols`.
Lengths ladder_of(Symbols symbols, unsigned depth) {
  symbols.resize(depth + 1);
  return ladder_code(symbols);
}

Lengths with_length(Lengths lengths, unsigned symbol, unsigned length) {
  if (lengths.size() <= symbol) lengths.resize(symbol + 1);
  lengths[symbol] = length;
  return lengths;
}

/// A header whose lengths are all 0 or 1, written without repeats in this code length code.
Header bits_header(Lengths code_length_code) {
  Header header(even_code({'a', 256}), {1, 1});
  return header.spelled(plain_spelling(header.sequence())).coded(std::move(code_length_code));
}

/// The surplus codeword wraps round to all zeros, which begins the codeword of an unused symbol.
void add_oversubscribed(Suite& suite) {
  constexpr ErrorKind kind = ErrorKind::oversubscribed_code;
  const auto add = [&](Expectation expectation, std::string_view name, std::string_view code,
                       unsigned length, const FaultyBlock& block) {
    add_alone_and_amid(suite, expectation, format("oversubscribed/{}-by-{}", name, length),
                       rfc1951("3.2.2"),
                       format("The {} has one {}-bit codeword too many", code, length), block);
  };
  for (const unsigned length : range(1, 15)) {
    const Lengths literals = ladder_of(joined({0, 256, 'a'}, range(1, 13)), length);
    const Header header(with_length(literals, 257, length), {1, 1});
    add(should_reject(kind), "literals", "literal/length code", length,
        [&](Stream& stream) { stream.dynamic(header).literals(length > 1 ? "aaa" : "").end(); });
    const Lengths distances = with_length(ladder_of(range(0, 15), length), 16, length);
    add(should_reject(kind), "distances", "distance code", length,
        match_under(Header(small_header().literals, distances), 2));
    if (length % 7 == 1) {
      add(should_reject(kind), "idle-distances", "distance code, which no match uses,", length,
          letters_under(Header(even_code({'a', 256}), distances)));
    }
    if (length > 7) continue;
    const Symbols steps = length == 1 ? Symbols{0, 1} : joined({2, 0, 1}, range(3, 7));
    // With 1-bit codewords there is no spare one: the header has to use the doubtful codeword.
    add(length == 1 ? must_reject(kind) : should_reject(kind), "code-lengths", "code length code",
        length, letters_under(bits_header(with_length(ladder_of(steps, length), 18, length))));
  }
  // A Kraft sum that is kept in 16 bits wraps, so a code that uses three times the code space can
  // look complete.
  for (const unsigned count : {4U, 6U, 258U}) {
    const Lengths literals =
        code_of(joined({'a'}, range(256, 285)), Lengths(std::min(count, 31U), 1));
    add_alone_and_amid(
        suite, must_reject(kind), format("oversubscribed/{}-of-one-bit", count), rfc1951("3.2.2"),
        format("{} literal/length symbols have 1-bit codewords", count), [&](Stream& stream) {
          if (count < 258) {
            letters_under(Header(literals, {1, 1}))(stream);
          } else {
            stream.dynamic(Header(Lengths(count, 1), {1, 1})).literal(1).end();
          }
        });
  }
}

/// The stream has the surplus codeword, whose zeros are also the first codeword, several times
/// over. A decoder without the check takes them for one or the other, as its table was filled.
void add_doubtful_codewords(Suite& suite) {
  const auto add = [&](std::string_view name, std::string_view code, unsigned length,
                       bool is_surplus, const FaultyBlock& block) {
    const std::string_view way = is_surplus ? "surplus" : "first";
    add_alone_and_amid(
        suite, must_reject(ErrorKind::oversubscribed_code),
        format("oversubscribed/doubtful-{}-of-{}-as-{}", name, length, way), rfc1951("3.2.2"),
        format("The {} has one {}-bit codeword too many, and the block has bits that fit two "
               "codewords; the checksum, if any, matches a decoder that takes the {} one",
               code, length, way),
        block);
  };
  const Lengths two_letters = code_of({'a', 'b', 256, 258}, {1, 2, 3, 3});
  for (const unsigned length : {3U, 7U, 9U, 10U, 15U}) {
    for (const bool is_surplus : {false, true}) {
      const Lengths literals = ladder_of(joined({0, 256, 'a'}, range(1, 13)), length);
      add("literal", "literal/length code", length, is_surplus, [&](Stream& stream) {
        stream.dynamic(Header(with_length(literals, 255, length), {1, 1})).literals("a");
        stream.symbol(255).yields(is_surplus ? Bytes{255} : Bytes(length)).literals("a").end();
      });
      // Symbol 16 and its seven extra bits are distance 257, or else distance 1 and some a's.
      const Lengths distances = with_length(ladder_of(range(0, 15), length), 16, length);
      add("distance", "distance code", length, is_surplus, [&](Stream& stream) {
        stream.dynamic(Header(two_letters, distances)).literals(periodic(260, as_bytes("abb")));
        stream.length(4).distance(257).yields_copy(4, is_surplus ? 257 : 1);
        stream.yields(Bytes(is_surplus ? 0 : length + 6, 'a')).end();
      });
      if (length > 7) continue;
      // The zeros are spelled with symbol 18, which is the surplus one, or else with symbol 0.
      const Lengths steps = with_length(ladder_of(range(0, 7), length), 18, length);
      add("code-length", "code length code", length, is_surplus,
          letters_under(is_surplus ? Header(even_code({'a', 256}), {1, 1}).coded(steps)
                                   : bits_header(steps)));
    }
  }
}

void add_incomplete(Suite& suite) {
  const auto add = [&](std::string_view name, unsigned length, std::string_view description,
                       const FaultyBlock& block) {
    add_alone_and_amid(suite, should_reject(ErrorKind::incomplete_code),
                       format("incomplete/{}-{}", name, length), rfc1951("3.2.2"), description,
                       block);
  };
  const auto lacks = [](std::string_view code, unsigned length) {
    return format("The {} leaves one {}-bit codeword unused", code, length);
  };
  const Lengths& small = small_header().literals;
  for (const unsigned length : range(2, 15)) {
    add("literals-by", length, lacks("literal/length code", length),
        letters_under(Header(code_of(joined({'a', 256}, range(1, 13)), range(1, length)), {1, 1})));
    add("distances-by", length, lacks("distance code", length),
        match_under(Header(small, range(1, length)), 2));
    if (length <= 7) {
      add("code-lengths-by", length, lacks("code length code", length),
          letters_under(bits_header(range(1, length))));
    }
  }
  for (const unsigned length : {2U, 5U, 15U}) {
    add("lone-distance-of", length, format("The only distance codeword has {} bits", length),
        match_under(Header(small, {length}), 1));
    add("lone-end-of", length, format("The only literal/length codeword has {} bits", length),
        [&](Stream& stream) {
          stream.dynamic(Header(code_of({256}, {length}), {1, 1})).end();
        });
    add("idle-distances-of", length,
        format("The block has no match, and its two distance codewords have {} bits", length),
        letters_under(Header(even_code({'a', 256}), {length, length})));
    add("two-literals-of", length, format("The two literal/length codewords have {} bits", length),
        letters_under(Header(code_of({'a', 256}, {length, length}), {1, 1})));
  }
  add("distances-all", 5,
      suite.is_deflate64()
          ? "The first 30 distance codewords have 5 bits, and the last two are missing"
          : "All 30 distance codewords have 5 bits, as in the fixed code",
      match_under(Header(small, Lengths(30, 5)), 4));
  // With one codeword, all lengths are equal, and no such code of 257 to 286 symbols is complete.
  Header nines(Lengths(257, 9), {9});
  add("lone-code-length", 9, "The code length code has one codeword, so every length is 9",
      letters_under(nines.spelled(plain_spelling(nines.sequence()))));
  add("no-code-lengths", 0, "The code length code has no codeword", [](Stream& stream) {
    stream.block_header(2).bits(0, 14).bits(0, 12).bits(0, 32).bits(0, 32);
  });
}

void add_too_many_codes(Suite& suite) {
  for (const unsigned count : {287U, 288U}) {
    Lengths unused = small_header().literals;
    unused.resize(count);
    for (const bool coded : {false, true}) {
      add_alone_and_amid(
          suite, known_leniency(ErrorKind::too_many_codes),
          format("bad-header/hlit-{}-{}", count, coded ? "coded" : "unused"), header_rules,
          format("{} literal/length codes are declared, and those beyond the first 286 {}", count,
                 coded ? "have codewords that never occur" : "have no codeword"),
          match_under(Header(coded ? even_code(range(0, count - 1)) : unused, {1, 1}), 2));
    }
  }
}

void add_missing_end(Suite& suite) {
  constexpr Expectation expectation = should_reject(ErrorKind::no_end_of_block);
  // Eight literals fill a byte, so a decoder that stops with its input has no padding to misread.
  const Header header(even_code({'a', 'b'}), {1, 1});
  Stream stream = suite.stream();
  stream.last().dynamic(header).literals("abbaabba");
  while (stream.bit_count() % 8 != 0) stream.literal('b');
  suite.add(expectation, "bad-header/no-end-code", header_rules,
            "End-of-block has no code, and the literals run to the end of the data", stream);
  add_alone_and_amid(suite, expectation, "bad-header/no-end-code-as-empty", header_rules,
                     "No literal/length symbol has a code, and the block has no data",
                     [](Stream& empty) {
                       empty.dynamic(Header({}, {1, 1}));
                     });
  add_alone_and_amid(
      suite, expectation, "bad-header/no-end-code-as-implied", header_rules,
      "End-of-block has no codeword, and the block ends with the only unassigned one",
      [](Stream& implied) {
        implied.dynamic(Header(even_code({'a'}), {1, 1})).literals("aaa").bits(1, 1);
      });
  add_alone_and_amid(
      suite, expectation, "bad-header/hclen-4", header_rules,
      "Only 4 code length codes are declared (16, 17, 18 and 0), so every code length is zero",
      [](Stream& zeros) {
        zeros.dynamic(Header({}, {}).spelled({{18, 138}, {18, 119}, {0}}));
      });
}

void add_first_repeats(Suite& suite) {
  const auto add = [&](std::string_view name, std::string_view interpretation,
                       const Header& header) {
    add_alone_and_amid(
        suite, should_reject(ErrorKind::repeat_without_length), format("bad-repeat/first-{}", name),
        header_rules,
        format("The first code length symbol is 16, and the header goes on as if it {}",
               interpretation),
        letters_under(header));
  };
  for (const unsigned count : range(3, 6)) {
    add(format("as-{}-zeros", count), format("gave {} zeros", count),
        Header(small_header()).spelled_at(0, {{16, count}}));
  }
  // Some decoders start with 8 as the previous length. Others keep the last length of the block
  // before, which is 5 in the "-amid" vectors.
  add("as-eights", "repeated length 8", Header(full_header()).spelled_at(0, {{16, 3}}));
  const Lengths fives = even_code(joined(joined(range(0, 29), {'a'}), {256}));
  add("as-fives", "repeated length 5", Header(fives, {1, 1}).spelled_at(0, {{16, 3}}));
  Header skipped = small_header();
  Spelling steps = skipped.spelling;
  steps.insert(steps.begin(), {16, 3});
  add("as-nothing", "gave no lengths", skipped.spelled(steps));
}

void add_long_repeats(Suite& suite) {
  const auto add = [&](Step step, unsigned excess, std::string_view name, Header header) {
    header.spelled_at(header.sequence().size() + excess - step.count, {step});
    add_alone_and_amid(
        suite, should_reject(ErrorKind::repeat_past_end),
        format("bad-repeat/{}-past-{}-by-{}", step.symbol, name, excess), header_rules,
        format("Code length symbol {} repeats {} past the last of the {} declared lengths",
               step.symbol, excess, header.sequence().size()),
        letters_under(header));
  };
  for (const Step step : {Step{16, 6}, Step{17, 10}, Step{18, 11}, Step{18, 138}}) {
    for (const unsigned excess : {1U, 2U, step.count - 1}) {
      if (step.count - excess > 20) continue;
      const Lengths distances = step.symbol == 16
                                    ? even_code(range(0, 7))
                                    : with_length({1, 1}, suite.dialect().distance_symbols - 1, 0);
      add(step, excess, "some", Header(small_header().literals, distances));
      add(step, excess, "all",
          Header(full_header().literals,
                 step.symbol == 16 ? full_header(suite.dialect()).distances : distances));
    }
  }
  add({18, 12}, 1, "both", Header(with_length(even_code({'a', 256}), 266, 0), {}));
}

}  // namespace

void add_bad_headers(Suite& suite) {
  add_oversubscribed(suite);
  add_doubtful_codewords(suite);
  add_incomplete(suite);
  add_too_many_codes(suite);
  add_missing_end(suite);
  add_first_repeats(suite);
  add_long_repeats(suite);
}

}  // namespace lzcheck::conformance::flate
