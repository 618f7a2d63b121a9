#include "optimized/assert.hpp"

#include <gtest/gtest.h>

#include <array>
#include <csignal>

#include "optimized/deflate/encoder/huffman.hpp"

namespace lzcheck::optimized {
namespace {

#ifdef LZCHECK_ASSERTIONS

TEST(AssertionsDeathTest, AFalseConditionAbortsAndNamesTheInvariant) {
  const int margin = 7;
  LZCHECK_ASSERT(margin >= 7, "seven bytes are readable");
  EXPECT_EXIT(LZCHECK_ASSERT(margin >= 8, "a word is readable"), testing::KilledBySignal(SIGABRT),
              "assert_test.cpp:[0-9]+: .*a word is readable \\(margin >= 8\\)");
}

TEST(AssertionsDeathTest, TheLibraryItselfIsBuiltWithThem) {
  const std::array<std::uint32_t, 3> counts = {1, 2, 3};
  std::array<std::uint8_t, 3> lengths = {};
  EXPECT_EXIT(encoder::huffman_lengths(counts, lengths, 16), testing::KilledBySignal(SIGABRT),
              "huffman.cpp:[0-9]+: .*limit <= 15");
}

#else

TEST(Assertions, TheConditionIsNotEvaluatedWhenTheyAreOff) {
  int evaluations = 0;
  const auto evaluate = [&] { return ++evaluations < 0; };
  LZCHECK_ASSERT(evaluate(), "false, if it were evaluated");
  EXPECT_EQ(evaluations, 0);
}

#endif

}  // namespace
}  // namespace lzcheck::optimized
