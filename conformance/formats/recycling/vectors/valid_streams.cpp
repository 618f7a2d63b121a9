#include <fmt/core.h>

#include <bit>

#include "conformance/formats/recycling/vectors/suite.hpp"

namespace lzcheck::conformance::recycling {
namespace {

using flate::Header;

/// The options of one match, worked out for each way of recycling.
struct OptionsByDesign {
  Options flat;
  Options short_only;
  Options proportional;
};

Options options_in(const Suite& suite, const OptionsByDesign& by_design) {
  if (suite.design().eligible == RecyclingDesign::Eligible::short_only) return by_design.short_only;
  const bool flat = suite.design().function == RecyclingDesign::Function::flat;
  return flat ? by_design.flat : by_design.proportional;
}

/// 2^bits distances of one cost. The flat code writes an index from its lowest bit, and the
/// proportional code writes its complement from the highest.
Options equal_options(const Suite& suite, unsigned bits, unsigned first, unsigned step = 1) {
  const bool flat = suite.design().function == RecyclingDesign::Function::flat;
  Options options;
  for (unsigned index = 0; index < 1U << bits; ++index) {
    options.push_back({first + index * step, ""});
    for (unsigned place = 0; place < bits; ++place) {
      const unsigned bit = flat ? index >> place : ~index >> (bits - 1 - place);
      options.back().recycled += bit % 2 == 1 ? '1' : '0';
    }
  }
  return options;
}

/// A vector for each option: after `text` and the match comes a literal that starts with its bits.
void add_each_option(Suite& suite, std::string_view name, std::string_view section,
                     std::string_view situation, std::string_view text,
                     const flate::Lengths& distance_code, const Options& options) {
  for (const Option& option : options) {
    const std::string codeword = (option.recycled + "01010101").substr(0, 8);
    Script script = suite.script();
    script.last().dynamic(Header(byte_wide_code(), distance_code)).literals(text);
    script.choice(3, options).literal(2 + static_cast<unsigned>(std::stoi(codeword, nullptr, 2)));
    script.end();
    suite.accept(fmt::format("{}-distance-{}", name, option.distance), section,
                 fmt::format("{}; distance {} recycles {}", situation, option.distance,
                             option.recycled.empty() ? "nothing" : option.recycled),
                 script);
  }
}

void add_choices(Suite& suite) {
  const Options five_flat = {{4, "000"}, {8, "10"}, {12, "01"}, {16, "11"}, {20, "001"}};
  add_each_option(suite, "choice/two-copies", "The recycling codes",
                  "After 0abc1abc2, the copies of abc cost 7 and 6 bits", "0abc1abc2",
                  uneven_distance_code(),
                  options_in(suite, {.flat = {{4, "0"}, {8, "1"}},
                                     .short_only = {{4, "0"}, {8, "1"}},
                                     .proportional = {{4, "1"}, {8, "0"}}}));
  add_each_option(
      suite, "choice/five-copies", "The recycling codes",
      "The distances of five copies cost 7, 6, 7, 7 and 8 bits", five_copies,
      uneven_distance_code(),
      options_in(suite,
                 {.flat = five_flat,
                  .short_only = {{4, "00"}, {8, "10"}, {12, "01"}, {16, "11"}},
                  .proportional = {{4, "110"}, {8, "0"}, {12, "101"}, {16, "100"}, {20, "111"}}}));
  add_each_option(
      suite, "choice/four-copies", "The recycling codes",
      "The distances of four copies cost 6, 7, 8 and 8 bits", "abc1abc2----abc3abc4++++",
      uneven_distance_code(),
      options_in(suite, {.flat = {{8, "00"}, {12, "10"}, {20, "01"}, {24, "11"}},
                         .short_only = {{8, ""}},
                         .proportional = {{8, "0"}, {12, "10"}, {20, "111"}, {24, "110"}}}));
  if (suite.design().distances == RecyclingDesign::Distances::full) return;
  const bool flat_distances = suite.design().distances == RecyclingDesign::Distances::flat;
  add_each_option(suite, "candidates/partial-code", "Candidates",
                  "Of five copies, the block's distance code has only those at 8 and 20",
                  five_copies, flate::even_code({5, 8}),
                  flat_distances ? five_flat
                                 : options_in(suite, {.flat = {{8, "0"}, {20, "1"}},
                                                      .short_only = {{8, ""}},
                                                      .proportional = {{8, "0"}, {20, "1"}}}));
}

/// Noise that has neither 'z' nor 'a' nor 'b'.
Bytes filler(std::size_t size) {
  Bytes bytes = noise(size);
  for (std::uint8_t& byte : bytes) byte |= 0x80;
  return bytes;
}

/// A stored block that ends with `tail`, after which "zzz" is at each distance from `closest` to
/// `farthest`, and at no other.
Script after_far_run(const Suite& suite, unsigned closest, unsigned farthest,
                     std::string_view tail = "") {
  Bytes data(farthest - closest + 3, 'z');
  append(data, filler(closest - 3 - tail.size()));
  append(data, as_bytes(tail));
  Script script = suite.script();
  script.unpadded(data);
  return script;
}

void add_candidates(Suite& suite) {
  Script script = suite.script();
  script.last().fixed().literals("abcd");
  script.choice(4, {{4, ""}}).literals("!").end();
  suite.accept("candidates/one", "Candidates", "A match with one copy recycles nothing", script);

  script = suite.script();
  script.last().fixed().literals("aaaa");
  script.choice(258, equal_options(suite, 2, 1)).literals("!").end();
  suite.accept("candidates/overlapping", "Candidates",
               "Four copies overlap their match, and one starts with the data", script);

  script = suite.script();
  script.last().fixed().literals("abc1abd2");
  script.choice(3, {{8, ""}}).literals("!").end();
  suite.accept("candidates/near-miss", "Candidates",
               "An earlier string that differs in its last byte is no candidate", script);

  script = suite.script();
  script.last().fixed().literals("abcdabce");
  script.choice(3, options_in(suite, {.flat = {{4, "0"}, {8, "1"}},
                                      .short_only = {{4, ""}},
                                      .proportional = {{4, "0"}, {8, "1"}}}));
  script.literals("d").end();
  suite.accept("candidates/not-longest", "Candidates",
               "Every copy of the match is a candidate, even one that could match for longer",
               script);

  script = after_far_run(suite, 32505, 32508);
  script.last().fixed();
  script.choice(3, equal_options(suite, 1, 32505)).literals("\xff").end();
  suite.accept(
      "candidates/window-edge", "Candidates",
      "Copies at distances 32,505 and 32,506 are candidates, and those just beyond are not",
      script);

  script = after_far_run(suite, 32506, 32507);
  script.last().fixed();
  script.choice(3, {{32506, ""}}).literals("!").end();
  suite.accept("candidates/greatest-distance", "Messages", "A match may reach back 32,506 bytes",
               script);
}

/// Match finders often stop at 4,096 candidates, as gzip's does.
void add_many_candidates(Suite& suite) {
  for (const auto& [name, next] : {std::pair("zeros", "\x02\x02"), {"ones", "\xff\xff"}}) {
    Script script = after_far_run(suite, 16385, 24576);
    script.last().dynamic(Header(byte_wide_code(), uneven_distance_code()));
    script.choice(3, equal_options(suite, 13, 16385)).literals(next).end();
    suite.accept(
        fmt::format("candidates/8192-before-{}", name), "Candidates",
        fmt::format("A match has 8,192 copies, and the bits that follow are mostly {}", name),
        script);
  }
}

/// The source of each match is new noise, and so is its only copy.
void add_sweeps(Suite& suite) {
  Script lengths = suite.script();
  lengths.last().fixed();
  for (unsigned length = 3; length <= 258; ++length) {
    lengths.literals(noise(length + 1, length));
    lengths.choice(length, {{length + 1, ""}});
  }
  lengths.end();
  suite.accept("match/every-length", "Messages", "Each length comes once", lengths);

  Script distances = suite.script();
  for (unsigned last = 1, step = 1; last < 32506; last += step) {
    // Symbols come in pairs, each of which covers twice as many distances as the pair before.
    if (last > 3 && std::has_single_bit(last)) step = last / 2;
    for (const unsigned distance : {last, last + 1}) {
      distances.unpadded(noise(distance + 8, 2 * last + distance)).fixed();
      distances.choice(8, {{distance, ""}}).end();
    }
  }
  distances.last().fixed().end();
  suite.accept("match/every-distance-symbol", "Messages",
               "The distances on both sides of each border between two symbols come once",
               distances);
}

/// In an open fixed block, a match has just recycled 12 bits.
Script after_twelve_bits(const Suite& suite, bool last) {
  Script script = after_far_run(suite, 8193, 12288);
  script.last(last).fixed();
  script.choice(3, equal_options(suite, 12, 8193));
  return script;
}

void add_flows(Suite& suite) {
  Script script = after_twelve_bits(suite, true);
  script.literals("!?").end();
  suite.accept("flow/longer-than-next-message", "Recycling",
               "Twelve recycled bits are read as a literal and half of another", script);

  script = after_twelve_bits(suite, false);
  script.end().last().fixed().literals("\xff").end();
  suite.accept("flow/into-fixed-block", "Recycling",
               "Recycled bits are read as the end of a block, a header and part of a literal",
               script);

  script = after_twelve_bits(suite, false);
  script.end().last().dynamic(Header(flate::even_code({'!', 256, 260}), uneven_distance_code()));
  script.literals("!").end();
  suite.accept("flow/into-dynamic-header", "Recycling",
               "Recycled bits are read as the end of a block, BFINAL, BTYPE and part of HLIT",
               script);

  script = after_twelve_bits(suite, false);
  script.end().last();
  script.unpadded("stored!");
  suite.accept("flow/into-stored-block", "Recycling",
               "Recycled bits are read as the end of a block, a header and part of LEN", script);

  script = after_twelve_bits(suite, true);
  script.end();
  suite.accept("flow/past-the-end", "The end",
               "Recycled bits are read as the end of the last block, and five are left over",
               script);
  suite.accept_twice(script);

  script = after_far_run(suite, 8193, 12288, "ababa");
  script.last().dynamic(Header(flate::even_code({'!', '?', 256, 257}), uneven_distance_code()));
  script.choice(3, equal_options(suite, 12, 8193)).choice(3, equal_options(suite, 1, 6, 2));
  script.literals("?!?!").end();
  suite.accept("flow/newest-bits-first", "Recycling",
               "A match recycles just after another, and its recycled bit is read before those "
               "left from the first",
               script);
}

void add_blocks(Suite& suite) {
  Script script = suite.script();
  script.last().fixed().end();
  suite.accept("block/empty", "Blocks", "One fixed block with no data", script);

  script = suite.script();
  script.unpadded("one").unpadded("").last();
  script.unpadded("three");
  suite.accept("block/stored-unpadded", "Blocks", "Stored blocks follow each other with no padding",
               script);

  script = suite.script();
  script.last();
  script.unpadded(noise(65535));
  suite.accept("block/stored-largest", "Blocks", "A stored block holds 65,535 bytes", script);

  script = suite.script();
  script.last().fixed().literals("a").end().pad(0xFF);
  suite.accept("block/padding-ones", "The end", "The bits that fill the last byte are ones",
               script);
}

/// Two copies lie at the last distance of one symbol and at the first of the next. Those symbols
/// differ in their cost, or only one of them has a codeword.
void add_symbol_borders(Suite& suite) {
  const bool all_are_encodable = suite.design().distances == RecyclingDesign::Distances::full ||
                                 suite.design().distances == RecyclingDesign::Distances::flat;
  for (const unsigned symbol : flate::joined({1}, flate::range(4, 29))) {
    const unsigned far = symbol == 1 ? 2 : 1 + ((2 + symbol % 2) << (symbol / 2 - 1));
    const unsigned near = far - 1;
    const auto add = [&](std::string_view name, std::string_view situation,
                         const flate::Lengths& code, const Options& options) {
      Script script =
          symbol == 1 ? suite.script().unpadded("azz") : after_far_run(suite, near, far);
      script.last().dynamic(Header(byte_wide_code(), code));
      script.choice(3, options).literals("!?").end();
      suite.accept(fmt::format("border/{}-{}", symbol, name), "Candidates",
                   fmt::format("Two copies are at distances {} and {}; {}", near, far, situation),
                   script);
    };
    flate::Lengths cheaper = flate::even_code(flate::range(0, 28));
    for (unsigned& length : cheaper) ++length;
    cheaper.insert(cheaper.begin() + symbol - 1, 1);
    const Options both = {{near, "0"}, {far, "1"}};
    add("closer-is-cheaper", "the closer one's symbol has a codeword of one bit", cheaper,
        options_in(suite, {.flat = both, .short_only = {{near, ""}}, .proportional = both}));
    if (all_are_encodable) continue;
    add("only-closer", "the distance code ends with the closer one's symbol",
        flate::even_code(flate::range(0, symbol - 1)), {{near, ""}});
    add("only-farther", "the distance code starts with the farther one's symbol",
        flate::even_code(flate::range(symbol, 29)), {{far, ""}});
  }
}

}  // namespace

void add_valid_streams(Suite& suite) {
  suite.part("block/", add_blocks);
  suite.part("candidates/", add_candidates);
  suite.part("candidates/", add_many_candidates);
  suite.part("match/", add_sweeps);
  suite.part("choice/ candidates/", add_choices);
  suite.part("border/", add_symbol_borders);
  suite.part("flow/ end/", add_flows);
}

}  // namespace lzcheck::conformance::recycling
