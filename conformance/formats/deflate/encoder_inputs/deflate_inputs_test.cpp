// Each family has the property that it claims, as our own encoder parses and codes it.

#include "conformance/formats/deflate/encoder_inputs/deflate_inputs.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "conformance/registry/registry.hpp"
#include "reference/deflate/block_plan.hpp"

namespace lzcheck::conformance {
namespace {

using namespace reference;
using Tokens = std::vector<Token>;

const std::vector<EncoderInput>& all_inputs() {
  static const std::vector<EncoderInput> inputs = encoder_inputs(find_codec("deflate"));
  return inputs;
}

std::vector<EncoderInput> family(const std::string& prefix) {
  std::vector<EncoderInput> found;
  for (const EncoderInput& input : all_inputs()) {
    if (input.name.starts_with(prefix)) found.push_back(input);
  }
  EXPECT_FALSE(found.empty()) << prefix;
  return found;
}

/// The first number in a name.
std::size_t number_in(const std::string& name) {
  return std::stoul(name.substr(name.find_first_of("0123456789")));
}

Bytes data_of(const std::string& name) {
  const auto input = std::ranges::find(all_inputs(), name, &EncoderInput::name);
  if (input == all_inputs().end()) throw std::runtime_error("there is no input " + name);
  return input->data.bytes();
}

Tokens parse(ByteView data, int level = 6) {
  Tokens tokens;
  for (const ParsedBlock& block : gzip_parse(data, gzip_rules(level)))
    tokens.insert(tokens.end(), block.tokens.begin(), block.tokens.end());
  return tokens;
}

BlockPlan codes_for(const Tokens& tokens, BlockType type) {
  if (type == BlockType::fixed) return {type, fixed_literal_lengths(), fixed_distance_lengths()};
  const BlockCounts counts = count_symbols(tokens);
  return {type, huffman_lengths(counts.literals), huffman_lengths(counts.distances)};
}

unsigned bits_of(const Token& token, const BlockPlan& plan) {
  if (token.is_literal()) return plan.literals[token.byte];
  const unsigned length = range_of(token.length, length_ranges);
  const unsigned distance = range_of(token.distance, distance_ranges);
  return plan.literals[first_length_symbol + length] + length_ranges[length].extra_bits +
         plan.distances[distance] + distance_ranges[distance].extra_bits;
}

/// The mean bits of a token in the costliest full block, where each block has `buffer` tokens.
double costliest_block(const Tokens& tokens, std::size_t buffer, BlockType type) {
  double most = 0;
  for (std::size_t start = 0; start + buffer <= tokens.size(); start += buffer) {
    const Tokens block(&tokens[start], &tokens[start] + buffer);
    const BlockPlan plan = codes_for(block, type);
    double bits = 0;
    for (const Token& token : block) bits += bits_of(token, plan);
    most = std::max(most, bits / static_cast<double>(buffer));
  }
  return most;
}

/// The most tokens in a row that take `bits` or more, in one dynamic block.
std::size_t longest_run(const Tokens& tokens, unsigned bits) {
  const BlockPlan plan = codes_for(tokens, BlockType::dynamic);
  std::size_t longest = 0;
  std::size_t run = 0;
  for (const Token& token : tokens) {
    run = bits_of(token, plan) >= bits ? run + 1 : 0;
    longest = std::max(longest, run);
  }
  return longest;
}

BlockType type_as_one_block(const Bytes& data) {
  return plan_block({.tokens = parse(data), .data = data, .may_store = true, .last = true}).type;
}

std::size_t count_matches(const Tokens& tokens) {
  return tokens.size() -
         static_cast<std::size_t>(std::ranges::count_if(tokens, &Token::is_literal));
}

/// The lengths of the runs of zeros, or of equal lengths that are not zero, up to end-of-block.
std::set<std::size_t> code_length_runs(const std::string& name, bool zeros) {
  const Bytes data = data_of(name);
  EXPECT_EQ(type_as_one_block(data), BlockType::dynamic) << name;
  const CodeLengths lengths = codes_for(parse(data), BlockType::dynamic).literals;
  std::set<std::size_t> runs;
  for (std::size_t start = 0, end = 0; start <= end_of_block; start = end) {
    while (end <= end_of_block && lengths[end] == lengths[start]) ++end;
    if ((lengths[start] == 0) == zeros) runs.insert(end - start);
  }
  return runs;
}

TEST(DeflateInputs, FillEachTokenBufferWithMoreThanThreeBytesATokenInTheFixedCode) {
  std::size_t buffer = 128;
  for (const EncoderInput& input : family("costly/fixed-")) {
    const Tokens tokens = parse(input.data.bytes());
    for (; buffer <= number_in(input.name); buffer *= 2) {
      for (const std::size_t size : {buffer - 1, buffer})
        EXPECT_GT(costliest_block(tokens, size, BlockType::fixed), 24.5) << input.name << size;
    }
  }
  EXPECT_EQ(buffer, 2 * 65536U);
  EXPECT_GT(costliest_block(parse(data_of("costly/fixed-1024-matches")), 1024, BlockType::fixed),
            30.5);
}

TEST(DeflateInputs, FillEachTokenBufferWithMatchesThatNoCodeMakesCheap) {
  const std::map<std::size_t, double> least_bits = {
      {128, 22}, {2048, 22}, {16384, 21}, {32768, 19}, {65536, 16.5}};
  for (const auto& [buffer, bits] : least_bits) {
    const Tokens tokens = parse(data_of("costly/dynamic-" + std::to_string(buffer) + "-matches"));
    for (const std::size_t size : {buffer - 1, buffer})
      EXPECT_GT(costliest_block(tokens, size, BlockType::dynamic), bits) << size;
  }
}

TEST(DeflateInputs, HaveAboutAsManyMatchesAsFit) {
  for (const EncoderInput& input : family("costly/dense-")) {
    const Tokens tokens = parse(input.data.bytes());
    const std::size_t matches = count_matches(tokens);
    EXPECT_GT(matches, 65536U) << input.name;
    if (input.name.starts_with("costly/dense-literal")) {
      EXPECT_GT(tokens.size() - matches, 60000U) << input.name;
    }
  }
}

TEST(DeflateInputs, PutTheLongestCodewordsInARow) {
  const std::map<std::size_t, unsigned> least_bits = {{1, 46}, {2, 45}, {4, 43}, {16, 38}};
  std::size_t with_48_bits = 0;
  for (const EncoderInput& input : family("longest/")) {
    const Tokens tokens = parse(input.data.bytes());
    const std::size_t count = number_in(input.name);
    const unsigned bits = input.name.starts_with("longest/matches") ? least_bits.at(count) : 15;
    EXPECT_LT(tokens.size(), 16383U) << input.name;
    EXPECT_GE(longest_run(tokens, bits), count) << input.name;
    with_48_bits += longest_run(tokens, 48);
  }
  EXPECT_GT(with_48_bits, 0U) << "no match is as long as the format allows";
}

TEST(DeflateInputs, HaveTheTokenCountsOfTheirNames) {
  for (const EncoderInput& input : family("tokens/")) {
    const Tokens tokens = parse(input.data.bytes());
    const bool has_match = input.name.ends_with("match");
    EXPECT_EQ(tokens.size(), number_in(input.name)) << input.name;
    EXPECT_EQ(count_matches(tokens), has_match ? 1U : 0U) << input.name;
    EXPECT_EQ(tokens.back().is_literal(), !has_match) << input.name;
    EXPECT_TRUE(std::ranges::all_of(input.data.bytes(), [](auto byte) { return byte >= 144; }));
  }
}

TEST(DeflateInputs, HaveAFarMatchAcrossEachSlide) {
  for (const EncoderInput& input : family("slide/match-")) {
    const std::size_t edge = std::stoul(input.name.substr(input.name.rfind('-') + 1));
    std::size_t end = 0;
    for (const Token& token : parse(input.data.bytes())) {
      if ((end += token.length) <= edge) continue;
      EXPECT_EQ(token.distance, 32500U) << input.name;
      EXPECT_LT(end - token.length, edge) << input.name;
      break;
    }
  }
  for (const EncoderInput& input : family("slide/period-")) {
    const Token token = std::ranges::max(parse(input.data.bytes()), {}, &Token::length);
    EXPECT_EQ(token, Token::match(258, static_cast<std::uint32_t>(number_in(input.name))));
  }
}

TEST(DeflateInputs, LieOnBothSidesOfEachBorderBetweenBlockTypes) {
  using enum BlockType;
  const std::map<std::string, std::set<BlockType>> borders = {
      {"stored-fixed-60-", {stored, fixed}},        {"fixed-dynamic-120-", {fixed, dynamic}},
      {"fixed-dynamic-250-", {fixed, dynamic}},     {"stored-dynamic-500-", {stored, dynamic}},
      {"stored-dynamic-4000-", {stored, dynamic}},  {"stored-dynamic-16000-", {stored, dynamic}},
      {"stored-dynamic-32000-", {stored, dynamic}}, {"stored-dynamic-65535-", {stored, dynamic}}};
  for (const auto& [border, expected] : borders) {
    std::set<BlockType> types;
    for (const EncoderInput& input : family("border/" + border))
      types.insert(type_as_one_block(input.data.bytes()));
    EXPECT_EQ(types, expected) << border;
  }
}

TEST(DeflateInputs, ChangeTheBestBlockTypeOnTheWay) {
  const auto types_of = [](const std::string& name, std::size_t block) {
    const Bytes data = data_of(name);
    std::vector<BlockType> types;
    for (std::size_t start = 0; start + block <= data.size(); start += block)
      types.push_back(type_as_one_block(to_bytes(ByteView(data).subspan(start, block))));
    return types;
  };
  const std::vector<BlockType> types = types_of("border/types-change-every-127", 127);
  std::set<std::pair<BlockType, BlockType>> successions;
  for (std::size_t i = 1; i < types.size(); ++i) successions.emplace(types[i - 1], types[i]);
  EXPECT_EQ(successions.size(), 9U);

  const std::vector<BlockType> fading = types_of("border/fading-noise", 4000);
  EXPECT_EQ(fading.front(), BlockType::stored);
  EXPECT_EQ(fading[fading.size() / 2], BlockType::dynamic);
  EXPECT_EQ(fading.back(), BlockType::stored);

  for (const EncoderInput& input : family("border/match-every-")) {
    const std::size_t gap = number_in(input.name);
    const Bytes block = to_bytes(ByteView(input.data.bytes()).first(4 * gap));
    EXPECT_GE(count_matches(parse(block)), 3U) << input.name;
    EXPECT_EQ(type_as_one_block(block), BlockType::stored) << input.name;
  }
}

TEST(DeflateInputs, MeetTheLimitsOfTheRepeatCounts) {
  for (std::size_t run = 1; run <= 12; ++run)
    EXPECT_TRUE(code_length_runs("header/zeros-1-to-12", true).contains(run)) << run;
  for (const std::size_t run : {137U, 138U, 139U, 140U, 141U, 148U, 149U})
    EXPECT_TRUE(code_length_runs("header/zeros-" + std::to_string(run), true).contains(run)) << run;
  EXPECT_EQ(code_length_runs("header/repeats-1-to-15", false).size(), 15U);
  EXPECT_EQ(code_length_runs("header/repeats-into-end-of-block", false),
            std::set<std::size_t>{128});
}

TEST(DeflateInputs, UseOneDistanceOrEverySymbol) {
  for (const EncoderInput& input : family("header/only-distance-")) {
    std::set<std::size_t> distances;
    for (const Token& token : parse(input.data.bytes())) distances.insert(token.distance);
    EXPECT_EQ(distances, (std::set<std::size_t>{0, number_in(input.name)}));
    EXPECT_EQ(type_as_one_block(input.data.bytes()), BlockType::dynamic) << input.name;
  }
  const Bytes data = data_of("header/every-symbol");
  const BlockCounts counts = count_symbols(parse(data));
  EXPECT_EQ(std::ranges::count(counts.literals, 0U), 0);
  EXPECT_EQ(std::ranges::count(counts.distances, 0U), 0);
  EXPECT_EQ(type_as_one_block(data), BlockType::dynamic);
}

TEST(DeflateInputs, MakeALazyParseDeferAndAMatchEndAtEachOffset) {
  const Tokens deferred = parse(data_of("finder/ever-longer-3-to-40"), 9);
  EXPECT_EQ(deferred.back().length, 40U);
  EXPECT_TRUE(
      std::all_of(deferred.end() - 38, deferred.end() - 1, std::mem_fn(&Token::is_literal)));
  std::set<std::uint32_t> lengths;
  for (const Token& token : parse(data_of("finder/differs-at-each-offset"), 9))
    lengths.insert(token.length);
  for (std::uint32_t length = 3; length <= 240; ++length)
    EXPECT_TRUE(lengths.contains(length)) << length;
}

TEST(DeflateInputs, HaveDictionariesThatHelpOnlyIfRelated) {
  const Codec& codec = find_codec("deflate");
  const auto saving = [&](const EncoderInput& input) {
    const auto size = [&](ByteView dictionary) {
      return std::ssize(
          codec.optimized.encode(input.data.bytes(), {.level = 6, .dictionary = dictionary}));
    };
    return size({}) - size(input.dictionary);
  };
  for (const EncoderInput& input : family("dictionary/")) EXPECT_FALSE(input.dictionary.empty());
  for (const EncoderInput& input : family("dictionary/tiny-"))
    EXPECT_LE(input.dictionary.size(), 4U);
  for (const EncoderInput& input : family("dictionary/equal-"))
    EXPECT_EQ(input.dictionary, input.data.bytes()) << input.name;
  for (const EncoderInput& input : family("dictionary/unrelated-"))
    EXPECT_LE(saving(input), static_cast<std::ptrdiff_t>(input.data.size() / 50)) << input.name;
  for (const EncoderInput& input : family("dictionary/long-"))
    EXPECT_GT(saving(input), 0) << input.name;
}

TEST(EncoderInputs, HaveDistinctNamesAndKeepADefaultRunQuick) {
  std::set<std::string> names;
  for (const EncoderInput& input : all_inputs())
    EXPECT_TRUE(names.insert(input.name).second) << input.name;
  std::uint64_t total = 0;
  std::uint64_t at_every_level = 0;
  for (const EncoderInput& input : deflate_encoder_inputs()) {
    EXPECT_LE(input.data.size(), mebibyte) << input.name;
    total += input.data.size() + input.dictionary.size();
    if (input.at_every_level) at_every_level += input.data.size() + input.dictionary.size();
  }
  EXPECT_LT(total, 12'000'000U);
  EXPECT_LT(at_every_level, 3'000'000U);
}

TEST(EncoderInputs, HaveADictionaryOnlyForACodecThatTakesOne) {
  for (const std::string name : {"zlib", "gzip", "lzss"}) {
    const auto has_dictionary = [](const EncoderInput& input) { return !input.dictionary.empty(); };
    EXPECT_EQ(std::ranges::any_of(encoder_inputs(find_codec(name)), has_dictionary),
              name == "zlib");
  }
}

TEST(InputKinds, GiveExactlyTheSizeAskedForAndTheSameBytesForASeed) {
  for (const InputKind& kind : input_kinds(find_codec("gzip"))) {
    for (const std::size_t size : {0U, 1U, 2U, 3U, 5U, 127U, 401U, 20480U, 65537U}) {
      for (std::uint64_t seed = 0; seed < 4; ++seed) {
        const Bytes data = kind.make(size, seed);
        EXPECT_EQ(data.size(), size) << kind.name;
        EXPECT_TRUE(data == kind.make(size, seed)) << kind.name;
      }
    }
  }
}

}  // namespace
}  // namespace lzcheck::conformance
