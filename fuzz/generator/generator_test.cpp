#include <gtest/gtest.h>

#include <map>
#include <set>

#include "conformance/formats/deflate/vectors/families.hpp"
#include "fuzz/formats/deflate/draw.hpp"
#include "fuzz/formats/deflate/judge.hpp"
#include "fuzz/generator/sample.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

const std::size_t draws = sanitized ? 150 : 1000;

class EachFraming : public testing::TestWithParam<Framing> {};

TEST_P(EachFraming, ValidDraftsYieldWhatTheyWereBuiltTo) {
  std::map<std::pair<Expect, Level>, std::size_t> kinds;
  std::set<ErrorKind> errors;
  for (std::size_t seed = 0; seed < draws; ++seed) {
    Random random(seed);
    const draft::Draft drawn = draft::draw_draft({GetParam(), true}, random);
    const Vector vector = draft::judge(drawn);
    ++kinds[{vector.expect, vector.level}];
    if (vector.error) {
      errors.insert(*vector.error);
    } else if (vector.level != Level::may) {
      EXPECT_TRUE(vector.output.bytes() == draft::render(drawn).output.bytes()) << seed;
    }
  }
  EXPECT_GT((kinds[{Expect::accept, Level::must}]), draws / 4);
  EXPECT_GT((kinds[{Expect::accept, Level::should}]), draws / 20);
  EXPECT_GT((kinds[{Expect::reject, Level::must}]), draws / 20);
  EXPECT_GT((kinds[{Expect::reject, Level::should}]), draws / 20);
  if (sanitized) return;
  for (const Vector& vector : deflate_vectors(GetParam())) {
    EXPECT_TRUE(!vector.error || errors.contains(*vector.error)) << vector.id;
  }
}

INSTANTIATE_TEST_SUITE_P(, EachFraming,
                         testing::Values(Framing::deflate, Framing::zlib, Framing::gzip,
                                         Framing::deflate64),
                         [](const auto& test) { return std::string(name_of(test.param)); });

/// Whatever a subject makes of the candidates, each of them can be written and judged.
TEST(Shrinking, AnySeriesOfAnswersIsSafe) {
  for (const Codec& codec : all_codecs()) {
    for (std::size_t seed = 0; seed < (codec.traits.reference_is_slow ? 2 : draws / 10); ++seed) {
      Random random(seed);
      const std::unique_ptr<Sample> sample = draw_stream({&codec}, {.dictionary = true}, random);
      const std::optional<Vector> first = sample->vector();
      if (!first || first->output.size() > 2 * kibibyte) continue;
      std::size_t candidates = 0;
      Shrinker shrinker(
          [&] {
            ++candidates;
            return sample->vector() && random.below(3) == 0;
          },
          [&] { return candidates >= (codec.traits.reference_is_slow ? 10 : 100); });
      EXPECT_NO_THROW(sample->shrink(shrinker)) << codec.name << ", seed " << seed;
    }
  }
}

TEST(Shrinking, KeepsOnlyWhatMatters) {
  std::string text = "the quick brown fox jumps over the lazy dog";
  unsigned number = 100000;
  Shrinker shrinker(
      [&] {
        return text.find('q') < text.find('z') && text.find('z') != text.npos && number > 776;
      },
      [] { return false; });
  shrinker.thin(text);
  shrinker.lower(number, 1);
  EXPECT_EQ(text, "qz");
  EXPECT_EQ(number, 777);
}

}  // namespace
}  // namespace lzcheck::fuzz
