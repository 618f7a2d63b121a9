#include "conformance/formats/deflate/vectors/families.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "conformance/formats/deflate/vectors/families/parts.hpp"
#include "reference/deflate/checksums.hpp"
#include "support/io/digest.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::flate {
namespace {

constexpr std::array framings = {Framing::deflate, Framing::zlib, Framing::gzip,
                                 Framing::deflate64};

TEST(DeflateFamilies, AreManyAndDistinct) {
  for (const Framing framing : framings) {
    std::map<std::string, std::string> streams;
    for (const Vector& vector : deflate_vectors(framing)) {
      EXPECT_EQ(std::ranges::count(vector.id, '/'), 2) << vector.id;
      const auto [first, is_new] =
          streams.emplace(sha256(*vector.stream.open()) + sha256(vector.dictionary), vector.id);
      EXPECT_TRUE(is_new) << vector.id << " repeats " << first->second;
    }
    EXPECT_GE(streams.size(), 1500U);
  }
}

TEST(DeflateFamilies, ReachTheirStatedSizes) {
  std::map<std::string, Vector> by_id;
  for (const Vector& vector : deflate_vectors(Framing::deflate)) by_id[vector.id] = vector;
  for (const Vector& vector : large_deflate_vectors(Framing::deflate)) {
    EXPECT_TRUE(vector.has(Flag::large) && std::ranges::count(vector.id, '/') == 2) << vector.id;
    by_id[vector.id] = vector;
  }
  const Vector& densest = by_id.at("deflate/scale/highest-ratio");
  EXPECT_GE(densest.output.size() / densest.stream.size(), 1030U);
  for (const unsigned power : {24U, 31U, 32U}) {
    const std::string family = power == 24 ? "deflate/scale" : "deflate/large";
    EXPECT_EQ(by_id.at(format("{}/output-past-2e{}", family, power)).output.size() >> power, 1U);
    EXPECT_EQ(by_id.at(format("{}/input-past-2e{}", family, power)).stream.size() >> power, 1U);
  }
  EXPECT_EQ(by_id.at("deflate/large/output-of-2e32").output.size(), std::uint64_t{1} << 32);
  EXPECT_EQ(by_id.at("deflate/input-border/end-0-past").stream.size(), 65536U);
}

TEST(StreamBuilder, WritesKnownBits) {
  const Stream stream =
      Stream{}.fixed().literals("abc").end().stored("def").last().fixed().match(3, 6).end();
  EXPECT_EQ(hex(stream.bytes().bytes()), "4a4c4a06000300fcff646566039200");
  EXPECT_EQ(as_text(stream.output().bytes()), "abcdefabc");
}

TEST(StreamBuilder, RefusesWhatHasNoMeaning) {
  EXPECT_THROW(Stream{}.fixed().literal('a').match(3, 2), std::logic_error);
  EXPECT_THROW(Stream{}.dynamic(small_header()).literal('z'), std::logic_error);
  EXPECT_THROW(Stream{}.fixed().literal('a').match(259, 1), std::logic_error);
  EXPECT_THROW(Stream{}.stored(Bytes(65536)), std::logic_error);
  const auto drifting = [](Stream& part) { part.match(258, 251); };
  EXPECT_THROW(Stream{}.fixed().literals(noise(251)).repeat(9999, drifting), std::logic_error);
}

TEST(StreamBuilder, RepeatsAsALoopWould) {
  const auto part = [](Stream& stream) { stream.literal(200).match(99, 100); };
  for (const unsigned times : {0U, 1U, 327U, 328U, 656U, 657U, 5000U}) {
    Stream looped;
    looped.fixed().literal(200).literals(noise(99));
    const Stream repeated = Stream(looped).repeat(times, part).match(50, 77).end();
    for (unsigned i = 0; i < times; ++i) part(looped);
    looped.match(50, 77).end();
    EXPECT_TRUE(repeated.bytes().bytes() == looped.bytes().bytes()) << times;
    const Bytes data = looped.output().bytes();
    EXPECT_TRUE(repeated.output().bytes() == data) << times;
    EXPECT_TRUE(repeated.sums() ==
                (Sums{reference::crc32(data), reference::adler32(data), data.size()}))
        << times;
  }
}

TEST(StreamBuilder, ForgesACrc) {
  for (const std::uint32_t crc : {0U, 1U, 0xDEADBEEFU})
    EXPECT_EQ(reference::crc32(with_crc32(prose(9), crc)), crc);
}

/// Builds the second-level tables one by one, shortest codewords first.
std::size_t table_entries(const std::vector<unsigned>& shape, unsigned root_bits) {
  std::size_t entries = std::size_t{1} << root_bits;
  unsigned used = 0;
  for (const unsigned length : shape) {
    used += 1U << (15 - length);
    if (length > root_bits && used % (1U << (15 - root_bits)) == 0)
      entries += std::size_t{1} << (length - root_bits);
  }
  return used == 1U << 15 ? entries : 0;
}

TEST(CodeShapes, NeedAsManyEntriesAsZlibReserves) {
  EXPECT_EQ(table_entries(largest_table_shape(286, 9), 9), 852U);
  EXPECT_EQ(table_entries(largest_table_shape(30, 6), 6), 592U);
}

TEST(Suite, RefusesAStreamOfAnotherDialect) {
  Suite suite(Framing::deflate64);
  EXPECT_THROW(suite.add(must_accept, "a/b", rfc1951("1"), "", Stream{}.last().stored("")),
               std::logic_error);
}

TEST(Suite, RefusesTwoVerdictsOnOneStream) {
  Suite suite(Framing::deflate);
  const Stream stream = Stream{}.last().stored("");
  suite.add(must_accept, "a/first", rfc1951("1"), "", stream);
  suite.add(must_accept, "a/again", rfc1951("1"), "", stream);
  EXPECT_THROW(suite.add(must_reject(ErrorKind::truncated), "a/other", rfc1951("1"), "", stream),
               std::logic_error);
  EXPECT_EQ(suite.take().size(), 1U);
}

}  // namespace
}  // namespace lzcheck::conformance::flate
