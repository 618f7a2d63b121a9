#include <gtest/gtest.h>

#include <set>

#include "conformance/formats/deflate/testing/misread_matches.hpp"
#include "fuzz/formats/deflate/draw.hpp"
#include "fuzz/formats/deflate/judge.hpp"
#include "fuzz/formats/deflate/mutate.hpp"
#include "fuzz/formats/deflate/parse.hpp"
#include "optimized/deflate/decode.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::fuzz::draft {
namespace {

using namespace conformance;

Bytes stream_with_each_extreme() {
  flate::Stream stream(reference::deflate64_dialect);
  stream.last().dynamic(flate::full_header(stream.dialect())).literals("abc").match(65538, 3);
  return stream.match_as(285, 3, 65536).match_as(284, 258, 32769).end().bytes().bytes();
}

TEST(Deflate64Generator, ExposesEachMisreadingOfAMatch) {
  if (sanitized) GTEST_SKIP() << "too slow";
  std::vector<MatchMisreading> hidden = deflate64_misreadings();
  for (std::size_t seed = 0; seed < 2000 && !hidden.empty(); ++seed) {
    Random random(seed);
    const Vector vector = judge(draw_draft({Framing::deflate64}, random));
    if (vector.error) continue;
    std::erase_if(hidden, [&](const MatchMisreading& fault) {
      return is_exposed_by(fault, vector.stream.bytes());
    });
  }
  for (const MatchMisreading& fault : hidden) ADD_FAILURE() << fault.name;
}

TEST(Deflate64Mutator, ParsesAStreamToAModelThatWritesItAgain) {
  const Bytes stream = stream_with_each_extreme();
  EXPECT_EQ(render(parse(Framing::deflate64, stream, {}).bare).bytes.bytes(), stream);
}

TEST(Deflate64Mutator, KeepsMostStreamsValidAndMakesManyKindsOfError) {
  const int rounds = sanitized ? 100 : 2000;
  int valid = 0;
  std::set<ErrorKind> made;
  Random random(1);
  for (int round = 0; round < rounds; ++round) {
    Bytes stream = stream_with_each_extreme();
    mutate(Framing::deflate64, stream, {}, random);
    try {
      optimized::decode(Framing::deflate64, stream, {});
      ++valid;
    } catch (const DataError& error) {
      made.insert(error.kind());
    }
  }
  EXPECT_GT(valid, rounds * 3 / 4);
  EXPECT_GE(made.size(), sanitized ? 2U : 10U);
}

}  // namespace
}  // namespace lzcheck::fuzz::draft
