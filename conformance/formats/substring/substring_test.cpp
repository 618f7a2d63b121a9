#include <gtest/gtest.h>

#include <queue>

#include "conformance/properties/testing/format_page.hpp"
#include "conformance/registry/registry.hpp"
#include "optimized/substring/window_code.hpp"
#include "reference/substring/substring_code.hpp"
#include "support/samples/mixer.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance {
namespace {

using reference::substring::substring_code;
using reference::substring::Symbol;

/// The least weighted length of any prefix code: the sum of Huffman's merges, however ties fall.
std::uint64_t least_cost(const std::vector<Symbol>& code) {
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> weights;
  for (const Symbol& symbol : code) weights.push(symbol.weight);
  std::uint64_t cost = 0;
  while (weights.size() > 1) {
    std::uint64_t merged = weights.top();
    weights.pop();
    merged += weights.top();
    weights.pop();
    weights.push(merged);
    cost += merged;
  }
  return cost;
}

TEST(Substring, SidesAgreeOverSeveralBlocks) {
  const Codec& codec = find_codec("substring");
  Bytes data = noise(33000);
  append(data, medley(sanitized ? 3000 : 60000));
  const Settings settings = {.parameters = {{"window-bits", 5}}};
  const Bytes stream = codec.reference.encode(data, settings);
  EXPECT_TRUE(codec.optimized.encode(data, settings) == stream);
  EXPECT_TRUE(codec.reference.decode(stream, settings) == (Decoded{data, stream.size()}));
  EXPECT_TRUE(codec.optimized.decode(stream, settings) == (Decoded{data, stream.size()}));
}

TEST(Substring, TheCodeIsAnOptimalPrefixCode) {
  Random random(34);
  for (int round = 0; round < (sanitized ? 20 : 200); ++round) {
    const Bytes data = random_data(random.between(1, 600), random);
    const auto code = substring_code(data, static_cast<std::uint32_t>(random.between(3, 9)), 512);
    std::uint64_t weight = 0;
    std::uint64_t cost = 0;
    for (std::size_t i = 0; i < code.size(); ++i) {
      weight += code[i].weight;
      cost += code[i].weight * code[i].codeword.size();
      if (i == 0) continue;
      ASSERT_LT(code[i - 1].codeword, code[i].codeword);
      ASSERT_FALSE(code[i].codeword.starts_with(code[i - 1].codeword));
    }
    ASSERT_EQ(weight, std::min<std::size_t>(data.size(), 512));
    ASSERT_EQ(cost, least_cost(code));
  }
}

/// The code that is updated as the window slides equals one built afresh, after short and long
/// steps.
TEST(Substring, SidesAgreeOnCodewordsAtEveryWindow) {
  Random random(2005);
  for (unsigned bits = 1; bits <= 15; ++bits) {
    const std::uint32_t window = 1U << bits;
    for (int round = 0; round < (bits > 10 || sanitized ? 1 : 8); ++round) {
      const Bytes data = random_data(3 * window + 600, random);
      optimized::substring::WindowCode sliding(bits);
      const std::array<std::size_t, 3> lengths = {3, random.between(4, 12),
                                                  random.between(13, 258)};
      for (std::size_t end = 1; end <= data.size();
           end +=
           1 + random.below(data.size() >> random.between(sanitized ? 0 : 1, sanitized ? 2 : 6))) {
        const ByteView before = ByteView(data).first(end);
        const auto length = static_cast<std::uint32_t>(lengths[random.below(3)]);
        const std::vector<Symbol> code = substring_code(before, length, window);
        for (const Symbol& symbol : {code.front(), code[random.below(code.size())], code.back()}) {
          const auto [value, width] = sliding.codeword(before, length, symbol.closest);
          std::string digits;
          for (unsigned i = 0; i < width; ++i) digits += (value >> i) % 2 == 1 ? '1' : '0';
          ASSERT_EQ(digits, symbol.codeword) << "window " << window << ", position " << end;
          const auto found = sliding.find(before, length, value | random.next() << width);
          ASSERT_EQ(found.distance, symbol.closest);
          ASSERT_EQ(found.width, width);
        }
      }
    }
  }
}

TEST(Substring, TheLargestWindowHoldsOneSubstringOrAllDifferent) {
  const Codec& codec = find_codec("substring");
  const Settings settings = {.parameters = {{"window-bits", 15}}};
  for (Bytes data : {Bytes(40000), noise(40000)}) {
    append(data, to_bytes(ByteView(data).subspan(9000, 1000)));
    const Bytes stream = codec.optimized.encode(data, settings);
    EXPECT_TRUE(codec.optimized.decode(stream, settings) == (Decoded{data, stream.size()}));
    EXPECT_LT(stream.size(), 40200U);
  }
}

TEST(Substring, IsAsItsPageShows) {
  EXPECT_EQ(missing_from_example(find_codec("substring"), "substring", "0abc1abc2abc"), "");
}

}  // namespace
}  // namespace lzcheck::conformance
