#include "optimized/deflate/encode.hpp"

#include <gtest/gtest.h>

#include "conformance/formats/deflate/testing/encode_samples.hpp"
#include "conformance/formats/deflate/testing/gzip_oracle.hpp"
#include "conformance/formats/deflate/testing/zlib_oracle.hpp"
#include "conformance/properties/testing/format_page.hpp"
#include "lzcheck/error.hpp"
#include "optimized/deflate/encoder/gzip_parse.hpp"
#include "optimized/deflate/encoder/huffman.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "reference/deflate/encode.hpp"
#include "reference/deflate/gzip_parse.hpp"
#include "reference/deflate/huffman_lengths.hpp"
#include "support/samples/samples.hpp"
#include "support/testing/corpus_test_data.hpp"
#include "support/testing/property.hpp"

namespace lzcheck::conformance {
namespace {

namespace encoder = optimized::encoder;

template <class Items>
testing::AssertionResult same(const Items& actual, const Items& expected) {
  if (actual == expected) return testing::AssertionSuccess();
  return testing::AssertionFailure()
         << "sizes " << actual.size() << " and " << expected.size() << ", first difference at "
         << std::ranges::mismatch(actual, expected).in1 - actual.begin();
}

using EncodeStream = void (*)(Framing, Source&, Sink&, const Settings&);

Bytes in_chunks(EncodeStream encode, ByteView data, int level, std::size_t chunk_size) {
  Bytes stream;
  MemorySource input(data, chunk_size);
  MemorySink output(stream);
  encode(Framing::gzip, input, output, {.level = level});
  return stream;
}

/// Each SIMD level gets a different chunk size. `turn` rotates the sizes, so that each level meets
/// them all over many calls.
void expect_gzips_bytes(const std::string& name, ByteView data, int level, std::size_t turn,
                        bool with_reference = true) {
  SCOPED_TRACE(name + ", level " + std::to_string(level));
  constexpr std::array<std::size_t, 7> chunks = {SIZE_MAX, 1, 261, 4096, 32768, 65535, 65537};
  const Bytes expected = gnu_gzip(data, level);
  if (with_reference) {
    EXPECT_TRUE(same(in_chunks(reference::encode, data, level, chunks[turn % 7]), expected));
  }
  for (const std::string& simd : optimized::simd_levels()) {
    const optimized::ScopedSimdLevel scope(simd);
    const std::size_t chunk = chunks[++turn % 7];
    EXPECT_TRUE(same(in_chunks(optimized::encode, data, level, chunk), expected))
        << simd << ", chunks of " << chunk;
  }
}

/// Unless LZCHECK_FULL is set, each sample runs at only some of the levels, in rotation.
bool runs_at_level(std::size_t sample, int level) {
  return full_run() ||
         (sample + sample / 3 + static_cast<std::size_t>(level)) % (sanitized ? 27 : 3) == 0;
}

void expect_gzips_bytes(const std::vector<EncodeSample>& samples) {
  for (std::size_t i = 0; i < samples.size(); ++i) {
    for (int level = 1; level <= 9; ++level) {
      if (samples[i].level == 0 ? !runs_at_level(i, level) : samples[i].level != level) continue;
      expect_gzips_bytes(samples[i].name, samples[i].data, level,
                         i + static_cast<std::size_t>(level));
    }
  }
}

class EncodeLikeGzip : public testing::Test {
  void SetUp() override {
    if (!has_gnu_gzip()) GTEST_SKIP() << "GNU gzip is not installed";
  }
};

TEST_F(EncodeLikeGzip, ShortInputs) { expect_gzips_bytes(short_samples()); }
TEST_F(EncodeLikeGzip, BufferEdges) { expect_gzips_bytes(buffer_edge_samples()); }
TEST_F(EncodeLikeGzip, DistanceEdges) { expect_gzips_bytes(distance_edge_samples()); }
TEST_F(EncodeLikeGzip, SearchEdges) { expect_gzips_bytes(search_edge_samples()); }
TEST_F(EncodeLikeGzip, BlockEdges) { expect_gzips_bytes(block_edge_samples()); }
TEST_F(EncodeLikeGzip, RepetitiveInputs) { expect_gzips_bytes(repetitive_samples()); }
TEST_F(EncodeLikeGzip, ChangingInputs) { expect_gzips_bytes(changing_samples()); }

TEST_F(EncodeLikeGzip, EdgesOfSortedChains) {
  for (const auto& make : {distance_edge_samples, search_edge_samples, repetitive_samples}) {
    std::vector<EncodeSample> samples = with_sorted_chains(make());
    // Only the lazy levels, from 4 to 9, sort.
    for (std::size_t i = 0; i < samples.size(); i += sanitized && !full_run() ? 8 : 1) {
      const int level = samples[i].level != 0 ? samples[i].level : static_cast<int>(4 + i % 6);
      if (level >= 4) expect_gzips_bytes(samples[i].name, samples[i].data, level, i, false);
    }
  }
}

TEST_F(EncodeLikeGzip, Medleys) {
  std::vector<EncodeSample> samples;
  for (std::uint64_t seed = 0; seed < (full_run() ? 60U : 6U); ++seed) {
    samples.push_back({"medley " + std::to_string(seed), medley(Random(seed).below(150000), seed)});
  }
  expect_gzips_bytes(samples);
}

TEST_F(EncodeLikeGzip, Corpora) {
  SKIP_WITHOUT_CORPORA();
  std::size_t turn = 0;
  for (const auto& [name, data] : corpus_files(sanitized && !full_run() ? 30000 : SIZE_MAX)) {
    ++turn;
    for (int level = 1; level <= 9; ++level) {
      if (!runs_at_level(turn, level)) continue;
      expect_gzips_bytes(name, data, level, turn, full_run() || data.size() < 50000);
    }
  }
}

TEST(Encode, WritesZlibsHeaderAndTrailerAroundTheSamePayload) {
  const Bytes data = prose(3000);
  for (int level = 1; level <= 9; ++level) {
    const Bytes theirs = zlib_encode(Framing::zlib, data, {.level = level});
    const Bytes member = reference::encode(Framing::gzip, data, {.level = level});
    const Bytes payload(member.begin() + 10, member.end() - 8);
    Bytes expected = to_bytes(ByteView(theirs).first(2));
    append(expected, payload);
    append(expected, ByteView(theirs).last(4));
    EXPECT_TRUE(same(reference::encode(Framing::zlib, data, {.level = level}), expected));
    EXPECT_TRUE(same(optimized::encode(Framing::zlib, data, {.level = level}), expected));
    EXPECT_TRUE(same(reference::encode(Framing::deflate, data, {.level = level}), payload));
    EXPECT_TRUE(same(optimized::encode(Framing::deflate, data, {.level = level}), payload));
  }
}

TEST(Encode, UsesAPresetDictionary) {
  int level = 0;
  for (const std::size_t size : {1U, 2U, 300U, 32505U, 32506U, 32507U, 70000U}) {
    const Bytes dictionary = noise(size);
    for (const std::size_t more : {0U, 5U, 40000U}) {
      // The data starts with the farthest bytes that a match can reach.
      const ByteView reachable = ByteView(dictionary).last(std::min<std::size_t>(size, 32506));
      const Bytes data = periodic(more, reachable);
      const Framing framing = level % 2 == 0 ? Framing::zlib : Framing::deflate;
      const Settings settings = {.level = level++ % 9 + 1, .dictionary = dictionary};
      const Bytes stream = reference::encode(framing, data, settings);
      EXPECT_TRUE(same(optimized::encode(framing, data, settings), stream)) << size;
      EXPECT_TRUE(zlib_decode(framing, stream, settings) == (Decoded{data, stream.size()})) << size;
      if (size == 300) {
        EXPECT_LT(stream.size(), 400U);
      }
    }
  }
}

TEST(Encode, RefusesWhatItCannotDo) {
  for (const Settings& settings :
       {Settings{.level = -1}, Settings{.level = 10}, Settings{.dictionary = as_bytes("a")}}) {
    EXPECT_THROW(reference::encode(Framing::gzip, {}, settings), UsageError);
    EXPECT_THROW(optimized::encode(Framing::gzip, {}, settings), UsageError);
  }
  encoder::ParseRules rules = encoder::gzip_rules(6);
  rules.nice_length = 259;
  EXPECT_THROW(encoder::gzip_tokens({}, rules), UsageError);
}

void expect_the_same_parse(const EncodeSample& sample, const reference::ParseRules& rules) {
  std::vector<Token> expected;
  for (const reference::ParsedBlock& block : reference::gzip_parse(sample.data, rules)) {
    expected.insert(expected.end(), block.tokens.begin(), block.tokens.end());
  }
  const auto [lazy, good, lazy_length, nice, chain, far, early, window] = rules;
  for (const std::string& simd : optimized::simd_levels()) {
    const optimized::ScopedSimdLevel scope(simd);
    EXPECT_TRUE(same(encoder::gzip_tokens(
                         sample.data, {lazy, good, lazy_length, nice, chain, far, early, window}),
                     expected))
        << sample.name << ", " << simd;
  }
}

TEST(GzipParse, AnExhaustiveSearchFindsAMatchThatLevel9Misses) {
  for (const EncodeSample& sample : search_edge_samples()) {
    if (sample.level != 9 || sample.name != "1 past the chain's end") continue;
    EXPECT_EQ(encoder::gzip_tokens(sample.data, encoder::exhaustive_rules()).back().length, 63U);
    EXPECT_LT(encoder::gzip_tokens(sample.data, encoder::gzip_rules(9)).back().length, 63U);
    return;
  }
  FAIL() << "the sample is missing";
}

TEST(GzipParse, SidesAgreeUnderOtherRules) {
  Random random(4);
  for (const auto& samples : {repetitive_samples(), distance_edge_samples()}) {
    for (std::size_t i = 0; i < samples.size(); i += sanitized ? 8 : 1) {
      expect_the_same_parse(samples[i], reference::exhaustive_rules());
      const auto between = [&](std::size_t least, std::size_t greatest) {
        return static_cast<std::uint32_t>(random.between(least, greatest));
      };
      reference::ParseRules rules = reference::gzip_rules(static_cast<int>(between(1, 9)));
      rules.window = between(1, 1U << between(1, 15));
      rules.short_distance = between(0, 100);
      expect_the_same_parse(samples[i], rules);
      rules.nice_length = between(16, 258);
      rules.lazy_length = between(3, rules.nice_length);
      rules.chain_limit = between(4, 300);
      expect_the_same_parse(samples[i], rules);
    }
  }
}

TEST(HuffmanLengths, SidesAgreeOnCompleteCodesWithinTheLimit) {
  Random random(15);
  for (int round = 0; round < (sanitized ? 100 : 1000); ++round) {
    const unsigned limit = round % 2 == 0 ? 7 : 15;
    std::vector<std::uint32_t> counts(random.between(3, limit == 7 ? 19 : 286));
    const std::size_t spread = random.between(1, 24);
    for (std::uint32_t& count : counts) {
      count = static_cast<std::uint32_t>(random.below(std::size_t{2} << random.below(spread)));
    }
    Bytes lengths(counts.size());
    encoder::huffman_lengths(counts, lengths, limit);
    ASSERT_TRUE(std::ranges::equal(lengths, reference::huffman_lengths(counts, limit))) << round;
    ASSERT_LE(std::ranges::max(lengths), limit);
    unsigned used = 0;
    for (const std::uint8_t length : lengths) used += length == 0 ? 0 : 1U << (limit - length);
    ASSERT_EQ(used, 1U << limit);
  }
}

TEST(Encode, IsAsItsPageShows) {
  EXPECT_EQ(missing_from_example(find_codec("deflate"), "deflate", "abcabcabcd"), "");
}

}  // namespace
}  // namespace lzcheck::conformance
