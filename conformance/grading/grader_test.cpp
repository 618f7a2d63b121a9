#include "conformance/grading/grader.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "conformance/vectors/catalog.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance {
namespace {

class TheGrader : public testing::TestWithParam<std::size_t> {};

TEST_P(TheGrader, GivesEveryVectorItsLevel) {
  const Codec& codec = all_codecs().at(GetParam());
  for (const Vector& vector : every_vector_of(codec, false)) {
    if (sanitized && vector.stream.size() + vector.output.size() > kibibyte) continue;
    const Vector judged =
        graded(codec, vector.has(Flag::raw),
               {.stream = vector.stream,
                .dictionary = vector.dictionary,
                .parameters = vector.parameters})
            .value_or(Vector{.expect = Expect::reject, .error = ErrorKind::output_limit});
    SCOPED_TRACE(vector.id + ": " + judged.description);
    EXPECT_EQ(name_of(judged.level), name_of(vector.level));
    EXPECT_EQ(name_of(judged.expect), name_of(vector.expect));
    EXPECT_EQ(judged.error, vector.error);
    EXPECT_EQ(judged.trailing, vector.trailing);
    EXPECT_EQ(judged.has(Flag::known_leniency), vector.has(Flag::known_leniency));
  }
}

INSTANTIATE_TEST_SUITE_P(, TheGrader, testing::Range<std::size_t>(0, all_codecs().size()),
                         [](const auto& test) {
                           std::string name = all_codecs().at(test.param).name;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace lzcheck::conformance
