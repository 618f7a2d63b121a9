// Valid streams: every length and offset, and the copies that they call for.

#include "conformance/bytewise/suite.hpp"

namespace lzcheck::conformance::bytewise {
namespace {

void add_basic(Suite& suite, std::string_view clause) {
  suite.add(must_accept, "basic/text", clause, "A line of literals",
            Script{}.literals("A line of literals\n"));
  suite.add(must_accept, "basic/match", clause, "Literals, a match and more literals",
            Script{}.literals("one, two, ").match(10, 10).literals("and three"));
  suite.add(must_accept, "basic/run", clause, "A match repeats one byte",
            Script{}.literals("z").match(99, 1));
  suite.add(must_accept, "basic/mixed", clause, "1,000 bytes in short literals and matches",
            Script{}.fill(1000));
  Bytes every_byte;
  for (const std::uint32_t byte : numbers(0, 255))
    every_byte.push_back(static_cast<std::uint8_t>(byte));
  suite.add(must_accept, "basic/every-byte", clause, "Each byte value as a literal",
            Script{}.literals(every_byte));
  suite.add(must_accept, "basic/empty", clause, "The data is empty", Script{});
}

void add_literals(Suite& suite, std::string_view clause) {
  for (const std::uint32_t count :
       numbers(1, 66, {127,   128,   129,   255,   256,   257,   258,   269,    270,
                       271,   524,   525,   526,   779,   780,   781,   16383,  16384,
                       32767, 32768, 32769, 65535, 65536, 65537, 65551, 1100000})) {
    const Bytes bytes = noise(count, count);
    suite.add(must_accept, format("literals/only-{}", count), clause,
              format("The data is {}", counted(count, "literal")), Script{}.literals(bytes));
    suite.add(
        must_accept, format("literals/{}-between-matches", count), clause,
        format("A match, {}, and a match of the last of them", counted(count, "literal")),
        Script{}.literals("start").match(4, 5).literals(bytes).match(20, std::min(count, 300U)));
    if (count > 66) continue;
    suite.add(must_accept, format("literals/{}-after-a-match", count), clause,
              format("The data ends with a match and {}", counted(count, "literal")),
              Script{}.fill(150).match(12, 40).literals(bytes));
  }
  for (const std::uint32_t first : {0U, 300U, 450U}) {
    Script script;
    script.literals("start").match(4, 5);
    const std::uint32_t last = first == 0 ? 299 : first + 119;
    for (const std::uint32_t count : numbers(first, last))
      script.literals(noise(count, count)).match(4 + count % 20, 1 + count % 9);
    suite.add(must_accept, format("literals/every-count-from-{}", first), clause,
              format("Each count of literals from {} to {} stands before a match", first, last),
              script.fill(200));
  }
}

void add_lengths(Suite& suite, std::string_view clause) {
  for (const std::uint32_t length :
       numbers(4, 70, {127,   128,   129,   255,   256,   259,   260,   273,    274,
                       275,   528,   529,   530,   783,   784,   785,   32767,  32768,
                       32772, 65000, 65535, 65536, 65539, 65540, 65555, 1100000})) {
    suite.add(must_accept, format("length/{}", length), clause,
              format("A match of {} at offset 71", counted(length, "byte")),
              Script{}.literals(noise(71, length)).match(length, 71).literals("the end"));
  }
  for (const std::uint32_t first : {4U, 300U, 420U, 520U}) {
    Script script;
    script.fill(700);
    const std::uint32_t last = first == 4 ? 299 : first == 300 ? 419 : first + 99;
    for (const std::uint32_t length : numbers(first, last))
      script.match(length, 700 - length % 7)
          .literals(noise(length % 3 == 0 ? 15 + length % 4 : length % 4, length));
    suite.add(
        must_accept, format("length/every-length-from-{}", first), clause,
        format("A match of each length from {} to {}, after few literals or many", first, last),
        script.fill(200));
  }
  for (const std::uint32_t count : {14U, 15U, 16U, 270U, 300U}) {
    for (const std::uint32_t length : {18U, 19U, 20U, 274U, 301U}) {
      suite.add(must_accept, format("length/{}-after-{}-literals", length, count), clause,
                format("{} literals and a match of {} bytes", count, length),
                Script{}.literals(noise(count, length)).match(length, 13).fill(120));
    }
  }
}

/// Fast decoders choose a copy routine by offset, and its number of rounds by length.
void add_copies(Suite& suite, std::string_view clause) {
  for (const std::uint32_t offset : numbers(1, 66, {95, 96, 127, 128, 129, 255, 256, 257})) {
    Script script;
    script.literals(noise(offset, offset));
    for (const std::uint32_t length : numbers(4, 70, {96, 97, 128, 129, 130, 273, 274, 300}))
      script.match(length, offset).literals(noise(std::min(offset, 5U), length));
    suite.add(must_accept, format("copy/every-length-at-{}", offset), clause,
              format("Matches of each length from 4 to 70, and longer ones, at offset {}", offset),
              script.fill(200));
  }
  for (const std::uint32_t offset :
       {1U, 2U, 3U, 4U, 7U, 8U, 9U, 15U, 16U, 17U, 31U, 32U, 33U, 64U}) {
    for (const std::uint32_t length : {4U, 7U, 8U, 9U, 12U, 17U, 18U, 19U, 33U, 64U, 65U, 100U}) {
      suite.add(must_accept, format("copy/last-{}-at-{}", length, offset), clause,
                format("A match of {} bytes at offset {} is as near the end as the format allows",
                       length, offset),
                Script{}.fill(160).match(length, offset));
    }
  }
  for (const std::uint32_t offset : {1U, 3U, 8U, 15U, 17U, 33U}) {
    Script script;
    script.fill(64);
    for (const std::uint32_t place : numbers(0, 63))
      script.literals(noise(1 + (place - script.reach() - 1) % 64, place)).match(50, offset);
    suite.add(must_accept, format("copy/every-alignment-at-{}", offset), clause,
              format("Matches at offset {} start at each output position modulo 64", offset),
              script);
  }
  for (const std::uint32_t limit : {4U, 16U, 40U, 100U}) {
    Script script;
    Random random(limit);
    script.fill(limit);
    for (const std::uint32_t round : numbers(1, 900)) {
      const std::size_t length = random.between(4, limit);
      script.match(length, random.between(1, limit)).literals(noise(round % 4 == 0 ? 4 : 0, round));
    }
    suite.add(must_accept, format("copy/chains-within-{}", limit), clause,
              format("Matches copy what the matches before them wrote, at offsets up to {}", limit),
              script);
  }
}

void add_offsets(Suite& suite, std::string_view clause) {
  for (const std::uint32_t offset :
       numbers(1, 9, {15,   16,   17,    127,   128,   255,   256,   257,   2047,  2048,  2049,
                      4096, 8192, 16384, 32767, 32768, 32769, 49152, 65280, 65524, 65534, 65535})) {
    for (const std::uint32_t margin : {0U, 600U}) {
      suite.add(must_accept, format("offset/{}-to-first-byte-then-{}", offset, margin), clause,
                format("A match reaches back {}, to the first byte, and {} more follow",
                       counted(offset, "byte"), margin),
                Script{}.fill(offset).match(margin == 0 ? 4 : 30, offset).fill(margin));
    }
  }
  for (std::uint32_t first = 1; first < 65536; first += 4096) {
    const std::uint32_t last = std::min(first + 4095, 65535U);
    Script script;
    script.fill(last);
    for (const std::uint32_t offset : numbers(first, last)) script.match(4, offset);
    suite.add(must_accept, format("offset/every-offset-from-{}", first), clause,
              format("A match at each offset from {} to {}", with_commas(first), with_commas(last)),
              script);
  }
  // Ring buffers wrap, and others slide, at multiples of 64 KiB.
  for (const std::uint32_t offset : {1U, 7U, 200U, 32768U, 65000U, 65535U}) {
    Script script;
    for (const std::uint32_t multiple : numbers(1, 5)) {
      script.fill(65536 * multiple - 13 * (multiple - 1) - script.reach());
      script.match(60, offset).literals(noise(20, multiple)).match(60, 80);
    }
    suite.add(must_accept, format("offset/{}-across-each-64-kib", offset), clause,
              format("Matches at offset {} write and read across multiples of 64 KiB",
                     with_commas(offset)),
              script);
  }
}

void add_medleys(Suite& suite, std::string_view clause) {
  for (const std::uint32_t seed : numbers(1, 48)) {
    Random random(seed);
    const auto skewed = [&](std::size_t bits) {
      return random.below(std::size_t{2} << random.below(bits));
    };
    Script script;
    script.literals(noise(1 + skewed(4), seed));
    for (std::size_t left = 5 + skewed(9); left > 0; --left) {
      const std::size_t length = 4 + skewed(8);
      script.match(length, 1 + skewed(15) % script.reach());
      script.literals(noise(skewed(7), left));
    }
    suite.add(must_accept, format("medley/seed-{}", seed), clause,
              "Counts, lengths and offsets drawn at random", script);
  }
}

void add_scale(Suite& suite, std::string_view clause) {
  Script many;
  many.literals("abcde");
  for (std::uint32_t count = 0; count < 66000; ++count) many.match(4, 5);
  suite.add(must_accept, "scale/matches-past-2e16", clause, "More than 2^16 matches in a row",
            many);
  suite.add(must_accept, "scale/run-of-4-mib", clause, "One match makes all but 256 of 4 MiB",
            Script{}.literals(noise(251)).match(4 * mebibyte - 256, 251).literals("final"));
  suite.add(must_accept, "scale/output-past-2e24", clause, "One match makes 17 MiB",
            Script{}.literals(noise(251)).match(17 * mebibyte, 251));
}

}  // namespace

void add_valid_phrases(Suite& suite, const Clauses& clauses) {
  suite.part("basic/", add_basic, clauses.literals);
  suite.part("literals/", add_literals, clauses.literals);
  suite.part("length/", add_lengths, clauses.matches);
  suite.part("copy/", add_copies, clauses.matches);
  suite.part("offset/", add_offsets, clauses.matches);
  suite.part("medley/", add_medleys, clauses.matches);
  suite.part("scale/", add_scale, clauses.matches);
}

}  // namespace lzcheck::conformance::bytewise
