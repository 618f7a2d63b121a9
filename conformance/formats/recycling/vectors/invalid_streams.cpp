#include <fmt/core.h>

#include "conformance/formats/recycling/vectors/suite.hpp"
#include "conformance/formats/recycling/vectors/vectors.hpp"

namespace lzcheck::conformance {
namespace recycling {
namespace {

using flate::Header;

/// A last block of `text` and one match, with no recycling. What is outside the data reads as
/// zeros.
Script with_match(const Suite& suite, ByteView text, unsigned distance) {
  Script script = suite.script();
  script.unpadded(text).last().dynamic(Header(byte_wide_code(), uneven_distance_code()));
  Bytes copy(3);
  for (std::size_t i = 0; i < copy.size(); ++i) {
    if (i < distance && distance - i <= text.size()) copy[i] = text[text.size() - distance + i];
  }
  script.bare_match(3, distance).yields(copy).literals("!!").end();
  return script;
}

Script first_match(const Suite& suite) {
  Script script = suite.script();
  script.last().fixed();
  script.bare_match(3, 1).yields(Bytes(3)).literals("!").end();
  return script;
}

Script with_distance_code(const Suite& suite, const flate::Lengths& lengths) {
  Script script = suite.script();
  script.last().dynamic(Header(byte_wide_code(), lengths)).literals("abc").end();
  return script;
}

/// A stored block with one bit of NLEN flipped.
void add_wrong_nlens(Suite& suite) {
  for (unsigned bit = 0; bit < 16; ++bit) {
    Script script = suite.script();
    script.last();
    script.unpadded_as(5, 5 ^ 0xFFFF ^ 1U << bit, as_bytes("store"));
    suite.reject(ErrorKind::stored_length, fmt::format("block/nlen-bit-{}", bit), "Blocks",
                 fmt::format("Bit {} of a stored block's NLEN is wrong", bit), script);
  }
}

/// Each in the ways that a decoder without the check may read it.
void add_reserved_values(Suite& suite) {
  Script stored = suite.script();
  stored.last().mistyped(3);
  Script dynamic = stored;
  suite.reject(ErrorKind::reserved_block_type, "block/reserved-type-as-stored", "Blocks",
               "A block has type 3, and the content of a stored block", stored.unpadded("abc"));
  dynamic.dynamic(Header(byte_wide_code(), uneven_distance_code())).literals("abc").end();
  suite.reject(ErrorKind::reserved_block_type, "block/reserved-type-as-dynamic", "Blocks",
               "A block has type 3, and the content of a dynamic block", dynamic);
  for (const unsigned symbol : {286U, 287U}) {
    Script script = suite.script();
    script.last().fixed().literals("a").symbol(symbol);
    script.bare_distance(1).yields_copy(258, 1).end();
    suite.reject(
        ErrorKind::invalid_symbol, fmt::format("block/symbol-{}-as-258", symbol), "Messages",
        fmt::format("A fixed block has literal/length symbol {}, and then a distance", symbol),
        script);
  }
}

void add_distance_faults(Suite& suite) {
  suite.reject(ErrorKind::distance_too_far, "distance/before-the-data", "Messages",
               "A match reaches one byte before the data", with_match(suite, as_bytes("abc"), 4));
  suite.reject(ErrorKind::distance_too_far, "distance/first-message", "Messages",
               "The first message is a match", first_match(suite));
  suite.reject(ErrorKind::distance_too_far, "distance/beyond-the-window", "Messages",
               "A match reaches back 32,507 bytes, which Deflate allows but this format does not",
               with_match(suite, noise(32600), 32507));
  if (suite.design().eligible == RecyclingDesign::Eligible::short_only) {
    suite.reject(ErrorKind::ineligible_distance, "distance/costlier-than-closest", "Candidates",
                 "A match uses a distance that costs 8 bits, though the closest copy's distance "
                 "costs only 7",
                 with_match(suite, as_bytes(five_copies), 20));
    suite.reject(ErrorKind::ineligible_distance, "distance/costlier-than-the-only-other",
                 "Candidates",
                 "Of two copies a match uses the farther, which costs 7 bits to the closer one's 6",
                 with_match(suite, as_bytes("abc-----abc+++++"), 16));
  }
  if (suite.design().distances == RecyclingDesign::Distances::flat) {
    return suite.reject(ErrorKind::distance_too_far, "distance/zero", "Messages",
                        "The 15 bits of a distance are zeros",
                        with_match(suite, as_bytes("abc"), 0));
  }
  Script script = suite.script();
  script.last().fixed().literals("abc").length(3).distance_symbol(30).bits(0, 14).end();
  suite.reject(ErrorKind::invalid_symbol, "distance/symbol-30", "Messages",
               "A fixed block has distance symbol 30", script);
  if (suite.design().distances == RecyclingDesign::Distances::full) return;
  script = suite.script();
  script.last().dynamic(Header(byte_wide_code(), {1})).literals("a").length(3).bits(1, 1);
  script.yields_copy(3, 1).end();
  suite.reject(ErrorKind::unused_codeword, "distance/unused-codeword", "Messages",
               "The only distance codeword is 0, and a match has 1", script);
}

void add_block_faults(Suite& suite) {
  Script script = suite.script();
  script.last().mistyped(3).fixed().end();
  suite.reject(ErrorKind::reserved_block_type, "block/reserved-type", "Blocks",
               "A block has type 3", script);

  script = suite.script();
  script.last().stored("abc");
  suite.reject(ErrorKind::stored_length, "block/stored-padded", "Blocks",
               "A stored block is padded to a byte boundary as in Deflate, though this format has "
               "no padding",
               script);

  script = suite.script();
  script.last().fixed().literals("abc").symbol(286).bits(0, 15).end();
  suite.reject(ErrorKind::invalid_symbol, "block/symbol-286", "Messages",
               "A fixed block has literal/length symbol 286", script);

  flate::Lengths lengths = uneven_distance_code();
  lengths[3] = 6;
  suite.reject(ErrorKind::oversubscribed_code, "code/oversubscribed", "Blocks",
               "The distance code breaks Kraft's inequality", with_distance_code(suite, lengths));
  lengths[3] = 8;
  suite.reject(ErrorKind::incomplete_code, "code/incomplete", "Blocks",
               "The distance code leaves a codeword unused", with_distance_code(suite, lengths));
  if (suite.design().distances != RecyclingDesign::Distances::full) return;
  for (const unsigned lacking : {0U, 1U, 15U, 28U, 29U}) {
    flate::Symbols symbols = flate::range(0, 29);
    std::erase(symbols, lacking);
    suite.reject(
        ErrorKind::incomplete_code, fmt::format("code/lacks-symbol-{}", lacking), "Blocks",
        fmt::format(
            "The distance code has no codeword for symbol {}, though this prototype needs all 30",
            lacking),
        with_distance_code(suite, flate::even_code(symbols)));
  }
}

void add_cuts(Suite& suite) {
  const auto add = [&](std::string_view name, std::string_view description, const Script& script,
                       std::size_t dropped) {
    suite.reject(ErrorKind::truncated, fmt::format("cut/{}", name), "The end", description, script,
                 dropped);
  };
  Script script = suite.script();
  add("empty", "There is no block", script, 0);
  script.unpadded("abcd");
  add("in-stored-bytes", "The input ends inside a stored block", script, 2);
  add("no-last-block", "The input ends after a block that is not the last", script, 0);
  script.last().dynamic(Header(byte_wide_code(), uneven_distance_code()));
  add("in-header", "The input ends inside a dynamic header", script, 2);
  script.choice(3, {{4, ""}});
  add("in-match", "The input ends inside a match", script, 1);
  script.literals("!").end();
  add("in-end-of-block", "The input ends inside the last codeword", script, 1);
  script = suite.script();
  script.last().fixed().literals("abc").end();
  add("only-zeros", "The input lacks its last byte, whose bits are all zeros", script, 1);
}

Script endless_script(int prototype) {
  Script script = Suite(prototype).script();
  script.unpadded(Bytes(16, 'z')).last();
  if (prototype == 2) {
    // Length 4 has the codeword 10, and distance 2 has 0. That is the second of the 16 distances
    // that cost no more than distance 1, so 100 recycles 1000.
    script.dynamic(Header(flate::code_of({257, 258, 256, '!'}, {1, 2, 3, 3}),
                          {7, 1, 4, 4, 4, 4, 5, 5, 5, 5, 4, 5, 6, 7}));
    return script.bare_match(4, 2);
  }
  // Length 3 and distance 1 have the codeword 0. As the first of 16 copies or more, 00 recycles
  // four zeros or more.
  flate::Lengths distances = {1, 5, 5, 5};
  distances.resize(30, 6);
  script.dynamic(Header(flate::code_of({257, 256, '!'}, {1, 2, 2}), distances));
  return script.bare_match(3, 1);
}

}  // namespace

void add_invalid_streams(Suite& suite) {
  add_block_faults(suite);
  add_wrong_nlens(suite);
  add_reserved_values(suite);
  add_distance_faults(suite);
  add_cuts(suite);
  if (suite.prototype() < 2 || suite.prototype() > 4) return;
  suite.reject(ErrorKind::recycling_limit, "flow/endless", "The limit on pending bits",
               "A match recycles its own codeword and more, and so decodes for ever",
               endless_script(suite.prototype()));
}

}  // namespace recycling

Bytes endless_recycling_stream(int prototype) {
  return recycling::endless_script(prototype).resolved();
}

}  // namespace lzcheck::conformance
