#include <fmt/core.h>

#include "conformance/formats/recycling/vectors/suite.hpp"
#include "conformance/formats/recycling/vectors/vectors.hpp"

namespace lzcheck::conformance {
namespace recycling {
namespace {

using flate::Header;

/// A last block of `text` and one match, with no recycling.
Bytes with_match(const Suite& suite, ByteView text, unsigned distance) {
  Script script = suite.script();
  script.unpadded(text).last().dynamic(Header(byte_wide_code(), uneven_distance_code()));
  script.bare_match(3, distance).literals("!!").end();
  return script.resolved();
}

Bytes with_distance_code(const Suite& suite, const flate::Lengths& lengths) {
  Script script = suite.script();
  script.last().dynamic(Header(byte_wide_code(), lengths)).literals("abc").end();
  return script.resolved();
}

void add_distance_faults(Suite& suite) {
  suite.reject(ErrorKind::distance_too_far, "distance/before-the-data", "Messages",
               "A match reaches one byte before the data", with_match(suite, as_bytes("abc"), 4));
  suite.reject(ErrorKind::distance_too_far, "distance/beyond-the-window", "Messages",
               "A match reaches back 32,507 bytes, which Deflate allows but this format does not",
               with_match(suite, noise(32600), 32507));
  if (suite.design().eligible == RecyclingDesign::Eligible::short_only) {
    suite.reject(ErrorKind::ineligible_distance, "distance/costlier-than-closest", "Candidates",
                 "A match uses a distance that costs 8 bits, though the closest copy's distance "
                 "costs only 7",
                 with_match(suite, as_bytes(five_copies), 20));
  }
  if (suite.design().distances == RecyclingDesign::Distances::flat) {
    return suite.reject(ErrorKind::distance_too_far, "distance/zero", "Messages",
                        "The 15 bits of a distance are zeros",
                        with_match(suite, as_bytes("abc"), 0));
  }
  Script script = suite.script();
  script.last().fixed().literals("abc").length(3).distance_symbol(30).bits(0, 14).end();
  suite.reject(ErrorKind::invalid_symbol, "distance/symbol-30", "Messages",
               "A fixed block has distance symbol 30", script.resolved());
  if (suite.design().distances == RecyclingDesign::Distances::full) return;
  script = suite.script();
  script.last().dynamic(Header(byte_wide_code(), {1})).literals("a").length(3).bits(1, 1).end();
  suite.reject(ErrorKind::unused_codeword, "distance/unused-codeword", "Messages",
               "The only distance codeword is 0, and a match has 1", script.resolved());
}

void add_block_faults(Suite& suite) {
  Script script = suite.script();
  script.last().mistyped(3).fixed().end();
  suite.reject(ErrorKind::reserved_block_type, "block/reserved-type", "Blocks",
               "A block has type 3", script.resolved());

  script = suite.script();
  script.last().stored("abc");
  suite.reject(ErrorKind::stored_length, "block/stored-padded", "Blocks",
               "A stored block is padded to a byte boundary as in Deflate, though this format has "
               "no padding",
               script.resolved());

  script = suite.script();
  script.last().fixed().literals("abc").symbol(286).bits(0, 15).end();
  suite.reject(ErrorKind::invalid_symbol, "block/symbol-286", "Messages",
               "A fixed block has literal/length symbol 286", script.resolved());

  flate::Lengths lengths = uneven_distance_code();
  lengths[3] = 6;
  suite.reject(ErrorKind::oversubscribed_code, "code/oversubscribed", "Blocks",
               "The distance code breaks Kraft's inequality", with_distance_code(suite, lengths));
  lengths[3] = 8;
  suite.reject(ErrorKind::incomplete_code, "code/incomplete", "Blocks",
               "The distance code leaves a codeword unused", with_distance_code(suite, lengths));
  if (suite.design().distances != RecyclingDesign::Distances::full) return;
  for (const unsigned lacking : {0U, 29U}) {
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
    Bytes stream = script.resolved();
    stream.resize(stream.size() - dropped);
    suite.reject(ErrorKind::truncated, fmt::format("cut/{}", name), "The end", description, stream);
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
}

}  // namespace

void add_invalid_streams(Suite& suite) {
  add_block_faults(suite);
  add_distance_faults(suite);
  add_cuts(suite);
  if (suite.prototype() < 2 || suite.prototype() > 4) return;
  suite.reject(ErrorKind::recycling_limit, "flow/endless", "The limit on pending bits",
               "A match recycles its own codeword and more, and so decodes for ever",
               endless_recycling_stream(suite.prototype()));
}

}  // namespace recycling

Bytes endless_recycling_stream(int prototype) {
  recycling::Script script = recycling::Suite(prototype).script();
  script.unpadded(Bytes(16, 'z')).last();
  if (prototype == 2) {
    // Length 4 has the codeword 10, and distance 2 has 0. That is the second of the 16 distances
    // that cost no more than distance 1, so 100 recycles 1000.
    script.dynamic(flate::Header(flate::code_of({257, 258, 256, '!'}, {1, 2, 3, 3}),
                                 {7, 1, 4, 4, 4, 4, 5, 5, 5, 5, 4, 5, 6, 7}));
    return script.bare_match(4, 2).resolved();
  }
  // Length 3 and distance 1 have the codeword 0. As the first of 16 copies or more, 00 recycles
  // four zeros or more.
  flate::Lengths distances = {1, 5, 5, 5};
  distances.resize(30, 6);
  script.dynamic(flate::Header(flate::code_of({257, 256, '!'}, {1, 2, 2}), distances));
  return script.bare_match(3, 1).resolved();
}

}  // namespace lzcheck::conformance
