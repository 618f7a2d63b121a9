#include <gtest/gtest.h>

#include <random>
#include <set>

#include "lzcheck/error.hpp"
#include "reference/recycling/decode.hpp"
#include "reference/recycling/encode.hpp"
#include "reference/recycling/printed_compressors.hpp"

namespace lzcheck::reference::recycling {
namespace {

using Design = RecyclingDesign;

constexpr Design flat_design = {Design::Distances::flat, Design::Eligible::all,
                                Design::Function::flat};

std::vector<std::string> codewords(const RecyclingCode& code, std::size_t options) {
  std::vector<std::string> words(options);
  for (std::size_t option = 0; option < options; ++option) {
    for (const bool bit : code.codeword(option)) words[option] += bit ? '1' : '0';
  }
  return words;
}

std::vector<Design> every_combination() {
  std::vector<Design> designs;
  for (const auto function : {Design::Function::flat, Design::Function::proportional}) {
    designs.push_back({Design::Distances::flat, Design::Eligible::all, function});
    designs.push_back({Design::Distances::full, Design::Eligible::all, function});
    designs.push_back({Design::Distances::gzip, Design::Eligible::encodable, function});
    designs.push_back({Design::Distances::gzip, Design::Eligible::short_only, function});
  }
  return designs;
}

// 2005, section 3.1.
TEST(Recycling, TheChoiceBetweenTwoCopiesSendsABit) {
  const ByteView text = as_bytes("0abc1abc2abc3");
  const Distances copies = find_copies(text, 9, 3);
  ASSERT_EQ(copies, (Distances{4, 8}));
  const auto code = std::make_shared<const DistanceCode>(flat_design, CodeLengths{});
  EXPECT_EQ(codewords(code->choice_among(copies).code, 2), (std::vector<std::string>{"0", "1"}));

  const std::vector<Message> match = {{.position = 9, .length = 3, .code = code}};
  EXPECT_EQ(resolve(text, match, {false}).stream, code->codeword(4));
  EXPECT_EQ(resolve(text, match, {true}).stream, code->codeword(8));
}

// 2005, section 3.2.
TEST(Recycling, TheCodeForFiveEventsHasThePapersCodewords) {
  const std::vector<std::string> words = codewords(RecyclingCode::flat(5), 5);
  EXPECT_EQ(std::set(words.begin(), words.end()),
            (std::set<std::string>{"000", "001", "01", "10", "11"}));
  EXPECT_EQ(codewords(RecyclingCode::flat(1), 1).front(), "");
}

TEST(Recycling, AProportionalCodeEqualizesTheNetCost) {
  EXPECT_EQ(codewords(RecyclingCode::proportional({9, 10, 11, 11}), 4),
            (std::vector<std::string>{"0", "10", "111", "110"}));
  EXPECT_EQ(codewords(RecyclingCode::proportional({2, 20}), 2),
            (std::vector<std::string>{"0", "1"}));
  EXPECT_EQ(codewords(RecyclingCode::proportional({7}), 1).front(), "");
}

TEST(Recycling, ThePapersCompressorsAgreeWithResolution) {
  std::mt19937 random(1);
  std::size_t with_zeros = 0;
  for (unsigned round = 0; round < 25; ++round) {
    Bytes data(random() % 300);
    for (std::uint8_t& byte : data) byte = random() % (2 + round % 5) == 0 ? 1 : 0;
    for (const Design& design : every_combination()) {
      std::vector<Message> messages = find_messages(data, design);
      ASSERT_EQ(decode(packed(resolve(data, messages).stream), design).data, data);
      // The paper of 2005 has no end-of-block, and so runs off the end far more often.
      if (round % 2 == 1) messages.back().known.clear();
      const Resolution resolution = resolve(data, messages);
      with_zeros += resolution.zeros_past_end > 0 ? 1 : 0;
      ASSERT_EQ(compress_by_adding_zeros(data, messages), resolution.stream);
      ASSERT_EQ(compress_nondeterministically(data, messages, RecycleAt::front),
                std::vector<Bits>{resolution.stream});
    }
  }
  EXPECT_GT(with_zeros, 10U);
}

TEST(Recycling, TheEncoderPredictsThePeakOfPendingBits) {
  Bytes data(3000, 0);
  for (std::size_t i = 1; i < data.size(); i += i / 4 + 1) data[i] = 1;
  for (Design design : every_combination()) {
    const Resolution resolution = resolve(data, find_messages(data, design));
    const Bytes stream = packed(resolution.stream);
    ASSERT_GT(resolution.most_pending, 0U);
    design.pending_limit = static_cast<std::uint32_t>(resolution.most_pending);
    EXPECT_EQ(encode(data, design), stream);
    EXPECT_EQ(decode(stream, design).data, data);

    --design.pending_limit;
    EXPECT_THROW(decode(stream, design), DataError);
    EXPECT_EQ(decode(encode(data, design), design).data, data);
  }
}

}  // namespace
}  // namespace lzcheck::reference::recycling
