// Streams that take a decoder's counters across powers of two.

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {
namespace {

constexpr std::uint64_t two_to(unsigned power) { return std::uint64_t{1} << power; }

/// One block of exactly `size` bytes, at least 1 MiB: a window of noise over and over. Its period
/// is a prime, so that a position that wraps gives other bytes.
Stream long_output(const Suite& suite, std::uint64_t size) {
  const unsigned period = suite.is_deflate64() ? 65521 : 32653;
  const unsigned longest = suite.dialect().longest_match();
  const Header header(
      code_of(joined({285}, range(0, 284)),
              joined({1}, joined(std::vector<unsigned>(227, 9), std::vector<unsigned>(58, 10)))),
      full_header(suite.dialect()).distances);
  Stream stream = suite.stream();
  stream.last().dynamic(header).literals(noise(period));
  stream.repeat(size / period - 2, [&](Stream& part) {
    for (unsigned i = 0; i < period / longest; ++i) part.match(longest, period);
    part.match(period % longest, period);
  });
  fill(stream, size - stream.output_size()).end();
  return stream;
}

/// Stored blocks of more than `size` bytes in all, then a match.
Stream long_input(const Suite& suite, std::uint64_t size) {
  const Bytes data = noise(65521);
  Stream stream = suite.stream();
  stream.repeat(size / data.size() + 1, [&](Stream& part) { part.stored(data); });
  stream.last().fixed().match(258, suite.window()).literals("end").end();
  return stream;
}

/// The highest ratio: two bits code 258 bytes, or in Deflate64 18 bits code 65,538.
Stream highest_ratio(const Suite& suite, unsigned byte, std::uint64_t size) {
  Stream stream = suite.stream();
  stream.last().dynamic(Header(ladder_code({285, byte, 256}), {1, 1})).literal(byte);
  const unsigned longest = suite.dialect().longest_match();
  stream.repeat(size / longest + 1, [&](Stream& part) { part.match(longest, 1); }).end();
  return stream;
}

void add_many_blocks(Suite& suite) {
  constexpr std::uint64_t count = 66000;
  for (const BlockType type : block_types) {
    for (const std::string_view data : {"", "ab"}) {
      const std::string_view kind = data.empty() ? "empty" : "short";
      const std::string name = format("scale/many-{}-{}-blocks", kind, type_name(type));
      if (!suite.wants(name)) continue;
      Stream stream = suite.stream();
      stream.stored("first").repeat(count, [&](Stream& part) {
        if (type == BlockType::dynamic) {
          part.dynamic(small_header()).literals(data).end();
        } else {
          literal_block(part, type, as_bytes(data));
        }
      });
      suite.add(must_accept, name, rfc1951("3.2.3"),
                format("66,000 {} {} blocks, then a match", kind, type_name(type)),
                stream.last().fixed().match(5, 5).end());
    }
  }
}

void add_long_blocks(Suite& suite) {
  const Header two_letters(ladder_code({'a', 'b', 256}), {1, 1});
  suite.add(must_accept, "scale/literals-past-2e24", rfc1951("3.3"),
            "One block holds more than 2^24 literals",
            suite.stream()
                .last()
                .dynamic(two_letters)
                .repeat(two_to(24) / 7 + 9, [](Stream& part) { part.literals("aaaaaab"); })
                .end());
  suite.add(must_accept, "scale/matches-past-2e16", rfc1951("3.3"),
            "One block holds more than 2^16 matches in a row",
            suite.stream()
                .last()
                .fixed()
                .literals("abc")
                .repeat(70000, [](Stream& part) { part.match(3, 3); })
                .end());
  suite.add(must_accept, "scale/noise-past-2e17", rfc1951("3.3"),
            "One fixed block holds 140,000 literals that do not compress",
            suite.stream().last().fixed().literals(noise(140000)).end());
}

void add_large_trailers(Suite& suite) {
  if (suite.framing() != Framing::gzip) return;
  const Stream stream = long_output(suite, two_to(32) + 1000);
  suite.add(should_reject(ErrorKind::length_mismatch), "large/isize-saturated", rfc1952("2.3.1"),
            "ISIZE is 2^32 - 1 for an output of 2^32 + 1,000 bytes",
            gzip_member(stream, {.isize = UINT32_MAX}));
  suite.add(should_reject(ErrorKind::length_mismatch), "large/isize-modulo-2e31", rfc1952("2.3.1"),
            "ISIZE is 1,000 for an output of 2^31 + 1,000 bytes",
            gzip_member(long_output(suite, two_to(31) + 1000), {.isize = 1000}));
  const Framed half = gzip_member(long_output(suite, two_to(31) + 7));
  suite.add(must_accept, "large/members-past-2e32", rfc1952("2.2"),
            "Two members have more than 2^32 bytes of output together, and a third follows",
            half.then(half).then(gzip_member(suite.stream().last().stored("third"))));
}

}  // namespace

void add_scale(Suite& suite) {
  add_many_blocks(suite);
  add_long_blocks(suite);
  if (suite.wants("scale/output-past-2e24")) {
    suite.add(must_accept, "scale/output-past-2e24", rfc1951("3.3"),
              "One block of far matches makes 17 MiB of output", long_output(suite, 17 * mebibyte));
  }
  if (suite.wants("scale/input-past-2e24")) {
    suite.add(must_accept, "scale/input-past-2e24", rfc1951("3.3"),
              "Stored blocks make more than 16 MiB of input", long_input(suite, two_to(24)));
  }
  if (suite.wants("scale/highest-ratio")) {
    suite.add(
        must_accept, "scale/highest-ratio", rfc1951("3.3"),
        suite.is_deflate64()
            ? "18 bits stand for each 65,538 bytes of a run of 17 MiB"
            : "Two bits stand for each 258 bytes of a run of 17 MiB: a ratio of over 1,030 to 1",
        highest_ratio(suite, 255, 17 * mebibyte));
  }
}

void add_large(Suite& suite) {
  for (const unsigned power : {31U, 32U}) {
    suite.add(must_accept, format("large/output-past-2e{}", power), rfc1951("3.3"),
              format("One block of far matches makes 2^{} + 100,000 bytes of output", power),
              long_output(suite, two_to(power) + 100000));
    suite.add(must_accept, format("large/input-past-2e{}", power), rfc1951("3.3"),
              format("Stored blocks make more than 2^{} bytes of input", power),
              long_input(suite, two_to(power)));
  }
  suite.add(must_accept, "large/output-of-2e32", rfc1951("3.3"),
            "The output has exactly 2^32 bytes, which a 32-bit counter holds as 0",
            long_output(suite, two_to(32)));
  suite.add(must_accept, "large/run-past-2e32", rfc1951("3.3"),
            "A run of more than 2^32 bytes of value 255", highest_ratio(suite, 255, two_to(32)));
  suite.add(must_accept, "large/blocks-past-2e24", rfc1951("3.2.3"),
            "More than 2^24 stored blocks of one byte",
            suite.stream()
                .repeat(two_to(24) + 9, [](Stream& part) { part.stored("x"); })
                .last()
                .stored("end"));
  add_large_trailers(suite);
}

}  // namespace lzcheck::conformance::flate
