#include "fuzz/generator/sample.hpp"

#include <gtest/gtest.h>

#include <map>
#include <set>

#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::fuzz::bytewise {
namespace {

using namespace conformance;

TEST(BytewiseSamples, HaveEachLevelAndEachKindOfFaultThatTheVectorsHave) {
  const std::size_t draws = sanitized ? 100 : 1500;
  for (const char* const name : {"lz4", "lz4-block", "snappy", "snappy-framed"}) {
    const Codec& codec = find_codec(name);
    std::map<std::pair<Expect, Level>, std::size_t> kinds;
    std::set<ErrorKind> errors;
    for (std::size_t seed = 0; seed < draws; ++seed) {
      Random random(seed);
      const Vector vector =
          draw_stream({&codec}, {.dictionary = codec.traits.takes_dictionary}, random)
              ->vector()
              .value();
      ++kinds[{vector.expect, vector.level}];
      if (vector.error) errors.insert(*vector.error);
    }
    EXPECT_GT((kinds[{Expect::accept, Level::must}]), draws / 20) << name;
    EXPECT_GT((kinds[{Expect::reject, Level::must}]), draws / 20) << name;
    if (sanitized) continue;
    for (const Vector& vector : codec.vectors()) {
      EXPECT_TRUE(!vector.error || errors.contains(*vector.error)) << vector.id;
      EXPECT_TRUE(vector.level == Level::may || kinds.contains({vector.expect, vector.level}))
          << vector.id;
    }
  }
}

}  // namespace
}  // namespace lzcheck::fuzz::bytewise
