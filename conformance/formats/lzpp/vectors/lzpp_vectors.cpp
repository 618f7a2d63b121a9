#include "conformance/formats/lzpp/vectors/lzpp_vectors.hpp"

#include <fmt/core.h>

#include "conformance/formats/lzpp/vectors/lzpp_faults.hpp"
#include "conformance/formats/lzpp/vectors/lzpp_payload.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::size_t window = std::size_t{1} << 21;
constexpr std::size_t longest = 65539;

LzppPayload start(std::string_view singles = "") { return LzppPayload().singles(singles); }

void add_symbols(RangeCodedSuite& suite) {
  const auto add = [&](std::string_view name, std::string_view description,
                       const LzppPayload& payload) {
    suite.accept(name, "Single symbols", description, payload.end());
  };
  add("symbol/one", "The data is one byte", start("a"));
  add("symbol/first-has-no-context",
      "The first byte of the data is not counted in the order-1 context of byte 0",
      start("a").single(0).singles("ab").single(0).singles("a"));
  add("symbol/context-ignores-copies",
      "Bytes inside a match or a three-byte sequence are not counted in any order-1 context",
      start("abcd-").match(4, 5).singles("+").triple(5).singles("dab"));

  LzppPayload values;
  for (unsigned byte = 0; byte < 256; ++byte) values.single(static_cast<std::uint8_t>(byte));
  add("symbol/every-value", "Each byte value comes once", values);
  add("symbol/order-0-forgets", "More than 1,024 symbols are coded at order 0",
      start().noise(2000));

  for (const unsigned later : {255U, 256U}) {
    LzppPayload payload = start("xy");
    for (unsigned i = 0; i < later; ++i) {
      payload.single('x').single(static_cast<std::uint8_t>(128 + i % 64));
      payload.single(static_cast<std::uint8_t>(i % 97));
    }
    add(fmt::format("symbol/context-after-{}", later),
        fmt::format(
            "A symbol occurs again in its order-1 context after {} other symbols in that context",
            later),
        payload.singles("xy"));
  }
}

void add_table(RangeCodedSuite& suite) {
  const auto add = [&](std::string_view name, std::string_view description,
                       const LzppPayload& payload) {
    suite.accept(name, "Three-byte sequences", description, payload.end());
  };
  add("table/earliest", "The table of three-byte sequences is used when it has only one entry",
      start("abc").triple(3));
  add("table/counts", "Sequences that occur once, twice and often share their first bytes",
      start("abc-abd-").triple(8).triple(3).triple(10).triple(3).triple(17).triple(14));
  add("table/one-sequence-510-times",
      "The table of three-byte sequences holds only copies of one sequence",
      start("a").match(longest, 1).triple(3));
  for (const std::size_t size : {511U, 512U, 513U}) {
    add(fmt::format("table/oldest-at-{}", size),
        fmt::format("After {} bytes, the oldest entry in the table of three-byte sequences is used",
                    size),
        start().noise(size).triple(std::min<std::size_t>(size, 512)).triple(3));
  }
  LzppPayload order = start().single(0).single(0).single(0).singles("\xFF\xFF\xFF\x7F\x80\x7F");
  add("table/order",
      "Three-byte sequences sort by their unsigned bytes, with the first byte most significant",
      order.triple(9).triple(9).triple(9).triple(11).triple(13));
}

void add_lengths(RangeCodedSuite& suite) {
  const auto add = [&](std::string_view name, std::string_view description,
                       const LzppPayload& payload) {
    suite.accept(name, "Matches", description, payload.end());
  };
  add("length/longest", "A match has 65,539 bytes", start("abc").match(longest, 3).singles("z"));
  LzppPayload every = start().noise(100);
  for (std::size_t length = 4; length <= 264; ++length)
    every.match_when_allowed(length, 97).noise(1);
  add("length/every-low-byte", "Each length from 4 to 264 comes once, through an escape", every);
  for (const std::size_t left : {4U, 259U, 260U}) {
    add(fmt::format("length/last-{}", left),
        fmt::format(
            "A match takes the last {} bytes, when the lengths of earlier matches no longer fit",
            left),
        start().noise(9).match(600, 9).noise(1).match(261, 7).noise(1).match_when_allowed(left, 5));
  }
  LzppPayload periods;
  for (std::size_t period = 1; period <= 70; ++period) {
    periods.noise(period).match_when_allowed(2 * period + 67, period);
  }
  add("length/overlapping", "Matches overlap their source at distances 1 to 70", periods);
}

void add_indexes(RangeCodedSuite& suite) {
  const auto add = [&](std::string_view name, std::string_view description,
                       const LzppPayload& payload) {
    suite.accept(name, "Matches", description, payload.end());
  };
  // The later matches show whether the first one updated the right models.
  for (const std::size_t w : {255U, 256U, 257U, 65535U, 65536U, 65537U}) {
    add(fmt::format("index/w-{}", w),
        fmt::format("At position {}, a match reaches back to the first byte", with_commas(w)),
        start("first.").fill_to(w).match(6, w).noise(2).match(7, w + 1).match_when_allowed(6, 200));
  }
  const LzppPayload filled = start().fill_to(70000);
  add("index/length-4", "A match of 4 bytes has one index byte, and reaches back 256",
      LzppPayload(filled).match(4, 256).noise(1));
  add("index/length-5", "A match of 5 bytes has two index bytes, and reaches back 65,536",
      LzppPayload(filled).match(5, 65536).noise(1));
  add("index/high-byte-limited",
      "The middle byte of a match's index decides whether a high byte of 1 is possible",
      LzppPayload(filled)
          .match(6, 65536 + 4000)
          .match_when_allowed(6, 5000)
          .match_when_allowed(6, 65536 + 4400));
  add("index/high-byte-at-limit",
      "A high byte of 1 would make a match's index equal its position, which is one too far",
      start().fill_to(65536 + 512).match(6, 600).noise(1));
  add("index/window", "Matches reach back 2 MiB, to the first byte and to a later one",
      start("first.").fill_to(window).match(6, window).noise(99).match(200, window));

  LzppPayload many = filled;
  Random random(1);
  many.match(300, 1000).match_when_allowed(5, 1000);
  for (int i = 0; i < 4200; ++i) {
    const std::size_t distance = random.between(1, 70000);
    many.match_when_allowed(random.between(6, 9), distance);
  }
  add("index/histories-forget",
      "After 4,200 matches the models have forgotten old lengths, which need an escape again",
      many.match_when_allowed(5, 1000).match_when_allowed(300, 1000));
}

void add_exclusions(RangeCodedSuite& suite) {
  const auto add = [&](std::string_view name, std::string_view description,
                       const LzppPayload& payload) {
    suite.accept("exclusion/" + std::string(name), "Exclusions", description, payload.end());
  };
  const auto add_each_message = [&](const std::string& name, const std::string& after,
                                    const LzppPayload& payload) {
    const auto then = [&] { return LzppPayload(payload); };
    add(name + "-order-0", "A symbol of order 0 follows " + after, then().singles("~"));
    add(name + "-order-1", "A symbol of order 1 follows " + after, then().singles("z"));
    add(name + "-sequence", "A three-byte sequence follows " + after, then().triple(7));
    add(name + "-match", "A match follows " + after, then().match(4, payload.size()));
  };
  add_each_message("match-then", "a match, which excludes a symbol",
                   start("xyabc-bz+").match(4, 9));
  // Until the last "ab", each a ends a sequence, and so is no single symbol.
  LzppPayload pairs = start("+-a");
  for (const char* const rest : {"bc", "bd", "be"}) pairs.triple(pairs.size()).singles(rest);
  add_each_message("pair-then", "two single symbols that exclude three others",
                   pairs.singles("bzab"));
  add("pair-5-back", "The newest sequence that excludes a symbol starts 5 back",
      start("bd-abcabd"));
  add("pair-512-back", "The oldest sequence that excludes a symbol starts 512 back",
      start("abcbd").dots(505).singles("abd"));
  add("pair-513-back", "A sequence that starts 513 back excludes nothing",
      start("abcbd").dots(506).singles("abd"));
  add("second-longest-match", "The byte after the source of a match of 65,538 bytes is excluded",
      start("ab").match(longest - 1, 2).singles("z"));
  add("longest-match", "The byte after the source of a match of 65,539 bytes is not excluded",
      start("ab").match(longest, 2).singles("b"));
  add("sequence", "The byte after a copy of a three-byte sequence is not excluded",
      start("abcd").triple(4).singles("d"));
  add("one-single", "Just one single symbol after a three-byte sequence excludes nothing",
      start("abcde").triple(5).singles("de"));
}

/// When "aaaa0123456789" occurs again, its hash list holds its first position and then `later`
/// positions of a run.
LzppPayload crowded_list(std::size_t later) {
  return start("aaaa0123456789-").match(4, 15).match(later - 1, 1).singles("+");
}

void add_parses(RangeCodedSuite& suite) {
  const auto add = [&](std::string_view name, std::string_view description,
                       const LzppPayload& payload) {
    suite.parse(name, description, payload.end());
  };
  add("newest-sequence", "In the data aaaa, the newest three-byte sequence excludes nothing",
      start("aaaab"));
  add("second-newest-sequence", "In the data ababa, the sequence aba excludes nothing",
      start("ababac"));
  add("nearest-of-equals", "Of two longest matches the nearer is coded",
      start("abcd-").match(4, 5).singles("+").match(4, 5));
  add("four-bytes-256-back", "Four bytes that occur 256 back are a match",
      start("abcd").dots(252).match(4, 256));
  add("four-bytes-257-back", "Four bytes that occur 257 back are a sequence and a symbol",
      start("abcd").dots(253).triple(257).singles("d"));
  add("three-bytes-512-back", "Three bytes that occur 512 back are a sequence",
      start("abc").dots(509).triple(512));
  add("three-bytes-513-back", "Three bytes that occur 513 back are symbols",
      start("abc").dots(510).singles("abc"));
  add("five-bytes-65536-back", "Five bytes that occur 65,536 back are a match",
      start("abcde").dots(65531).match(5, 65536));
  add("five-bytes-65537-back", "Five bytes that occur 65,537 back are symbols",
      start("abcde").dots(65532).singles("abcde"));
  add("full-list", "The match is the oldest of a hash list's 2,048 entries",
      crowded_list(2047).match(14, 2066));
  add("overflowed-list", "The longest match has just dropped out of its hash list",
      crowded_list(2048).match(4, 5).match(10, 2067));
  add("edge-of-window", "Six bytes that occur 2 MiB back are a match",
      start("abcdef").dots(window - 6).match(6, window));
  add("outside-window", "Six bytes that occur 2 MiB and a byte back are symbols",
      start("abcdef").dots(window - 5).singles("abcdef"));
}

}  // namespace

std::vector<Vector> lzpp_vectors(const Wanted& wanted) {
  RangeCodedSuite suite("lzpp", "lzpp", wanted);
  suite.accept("end/empty", "End", "The payload holds no data", start().end());
  suite.part("symbol/", [&] { add_symbols(suite); });
  suite.part("table/", [&] { add_table(suite); });
  suite.part("length/", [&] { add_lengths(suite); });
  suite.part("index/", [&] { add_indexes(suite); });
  if (suite.wants("index/more-data")) {
    suite.accept("index/more-data-than-the-window", "Matches",
                 "A match follows more than 2 MiB of data, and its high byte still has 32 values",
                 start("a").dots(window + 10).singles("uvwxyz-").match(6, 7).end());
  }
  suite.part("exclusion/", [&] { add_exclusions(suite); });
  suite.part("parse/", [&] { add_parses(suite); });
  suite.part("empty-alphabet/ table/ header/ cut/", [&] { add_lzpp_faults(suite); });
  suite.add_least_range(start(as_text(noise(200, 10423))).end(),
                        start(as_text(noise(200, 588829))).end());
  suite.add_range_coder_cases(start().noise(20).match(30, 17).noise(1).end(), 4);
  return suite.release();
}

}  // namespace lzcheck::conformance
