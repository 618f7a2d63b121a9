#include "conformance/formats/recycling/prototypes.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "conformance/formats/recycling/vectors/vectors.hpp"
#include "conformance/properties/testing/decode_result.hpp"
#include "conformance/properties/testing/format_page.hpp"
#include "conformance/registry/registry.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "optimized/recycling/choice_code.hpp"
#include "optimized/recycling/decode.hpp"
#include "optimized/recycling/encode.hpp"
#include "reference/deflate/huffman_lengths.hpp"
#include "reference/recycling/decode.hpp"
#include "reference/recycling/encode.hpp"
#include "support/samples/mixer.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance {
namespace {

namespace slow = reference::recycling;
namespace fast = optimized::recycling;

RecyclingDesign some_prototype(Random& random) {
  return recycling_prototype(static_cast<int>(random.between(1, recycling_prototypes)));
}

slow::Distances listed(fast::Candidates candidates) {
  slow::Distances distances;
  for (const fast::Interval& interval : candidates) {
    for (unsigned i = 0; i < interval.count; ++i) {
      distances.push_back(interval.first + i * interval.step);
    }
    if (fast::distance_symbol(distances.back()) != interval.symbol)
      ADD_FAILURE() << "a wrong symbol";
  }
  return distances;
}

void expect_sides_agree(const Bytes& data, const RecyclingDesign& design) {
  const Bytes stream = fast::encode(data, design);
  ASSERT_TRUE(slow::encode(data, design) == stream);
  ASSERT_TRUE(fast::decode(stream, design) == (Decoded{data, stream.size()}));
  ASSERT_TRUE(slow::decode(stream, design) == (Decoded{data, stream.size()}));
}

TEST(Recycling, CandidatesAreThoseOfAWindowScanAtEveryLevel) {
  Random random(1);
  for (const std::string& level : optimized::simd_levels()) {
    const optimized::ScopedSimdLevel forced(level);
    fast::CandidateFinder finder;
    for (int round = 0; round < (sanitized ? 10 : 60); ++round) {
      // Long data makes the chains wrap, and now and then leaves whole windows unlinked.
      const std::size_t size = round % 5 == 0 ? 300000 : 3000;
      Bytes data = repetitive_data(size, random);
      append(data, noise(fast::CandidateFinder::padding));
      finder.reset();
      for (std::size_t position = 0; position + 258 <= size;
           position += random.below(size / (random.below(20) == 0 ? 3 : 100))) {
        const auto length = static_cast<unsigned>(random.between(3, 2 + (4U << random.below(7))));
        ASSERT_EQ(listed(finder.find(&data[position], position, length)),
                  slow::find_copies(data, position, length))
            << level << ", round " << round << ", position " << position << ", length " << length;
      }
    }
  }
}

TEST(Recycling, CodesComputedFromCountsEqualTheReferenceTrees) {
  Random random(2);
  for (int round = 0; round < (sanitized ? 200 : 2000); ++round) {
    // Skewed counts give codes up to 15 bits deep.
    reference::SymbolCounts counts(30);
    for (std::uint32_t& count : counts) count = random.below(5) == 0 ? 0 : 1U << random.below(20);
    const reference::CodeLengths lengths = reference::huffman_lengths(counts);
    std::vector<fast::Interval> candidates;
    for (std::size_t next = 1 + random.below(9); next < 30000; next += random.below(3 * next)) {
      const auto first = static_cast<std::uint16_t>(next);
      const auto step = static_cast<std::uint16_t>(random.between(1, 3));
      const auto symbol = static_cast<std::uint16_t>(fast::distance_symbol(first));
      const std::size_t room = (fast::distance_base(symbol + 1U) - 1 - first) / step + 1;
      const auto count =
          static_cast<std::uint16_t>(random.between(1, std::min<std::size_t>(room, 9)));
      candidates.push_back({first, count, step, symbol});
      next += std::size_t{count} * step;
    }
    if (std::ranges::none_of(candidates, [&](auto some) { return lengths[some.symbol] > 0; }))
      continue;

    RecyclingDesign design = some_prototype(random);
    if (round % 8 == 0) design.function = RecyclingDesign::Function::proportional;
    const slow::Choice choice =
        slow::DistanceCode(design, lengths).choice_among(listed(candidates));
    const fast::ChoiceCode code(design, Bytes(lengths.begin(), lengths.end()));
    for (std::size_t option = 0; option < choice.distances.size(); ++option) {
      const auto [bits, length] = code.codeword(candidates, choice.distances[option]);
      slow::Bits spelled;
      slow::BitAppender(spelled).number(bits, length);
      ASSERT_EQ(spelled, choice.code.codeword(option)) << "round " << round;
      const auto pick =
          code.pick(candidates, bits | static_cast<std::uint32_t>(random.next() << length));
      ASSERT_EQ(pick.distance, choice.distances[option]) << "round " << round;
      ASSERT_EQ(pick.length, length) << "round " << round;
    }
  }
}

TEST(Recycling, BothSidesAgreeOnRunsPeriodsAndSmallAlphabets) {
  Random random(3);
  for (int round = 0; round < (sanitized ? 20 : 130); ++round) {
    SCOPED_TRACE(round);
    const Bytes data = repetitive_data(random.below(round % 40 == 39 ? 80000 : 5000), random);
    expect_sides_agree(data, recycling_prototype(round % 7 % recycling_prototypes + 1));
  }
}

TEST(Recycling, BothSidesAgreeAcrossStoredBlocks) {
  Bytes data = noise(sanitized ? 3000 : 34000);
  append(data, broken_runs(2000, 30));
  for (const int number : {1, 6}) expect_sides_agree(data, recycling_prototype(number));
}

TEST(Recycling, BothSidesKeepToAnyLimitOnPendingBits) {
  Random random(4);
  int refused = 0;
  for (int round = 0; round < (sanitized ? 20 : 100); ++round) {
    RecyclingDesign design = some_prototype(random);
    const Bytes data = broken_runs(1500, 60, random.next());
    const Bytes unlimited = fast::encode(data, design);
    design.pending_limit = static_cast<std::uint32_t>(random.below(14));
    expect_sides_agree(data, design);
    const DecodeResult result = result_of([&] { return fast::decode(unlimited, design); });
    ASSERT_TRUE(result == result_of([&] { return slow::decode(unlimited, design); }));
    const bool too_many = result == DecodeResult(ErrorKind::recycling_limit);
    ASSERT_EQ(too_many, fast::encode(data, design) != unlimited);
    refused += too_many ? 1 : 0;
  }
  EXPECT_GT(refused, 3);

  RecyclingDesign none = recycling_prototype(2);
  none.pending_limit = 0;
  expect_sides_agree(Bytes(sanitized ? 1000 : 66000), none);
}

// Damage to these streams leaves hundreds of recycled bits pending, which no encoder's stream does.
TEST(Recycling, BothSidesAgreeWhileManyBitsArePending) {
  Random random(5);
  for (int round = 0; round < (sanitized ? 30 : 300); ++round) {
    const int number = 2 + round % 3;
    Bytes stream = endless_recycling_stream(number);
    append(stream, noise(random.below(20), random.next()));
    // Other bytes in the stored block make the number of copies rise and fall.
    for (std::size_t flips = random.below(4); flips > 0; --flips) {
      stream[random.between(4, stream.size() - 1)] ^=
          static_cast<std::uint8_t>(1 << random.below(8));
    }
    const RecyclingDesign design = recycling_prototype(number);
    const std::size_t limit = random.below(5000);
    ASSERT_TRUE(result_of([&] { return fast::decode(stream, design, limit); }) ==
                result_of([&] { return slow::decode(stream, design, limit); }))
        << "round " << round;
  }
}

TEST(RecyclingAtLevelMax, BothDecodersReadIt) {
  const Codec& codec = find_codec("recycle-5");
  Random random(6);
  for (std::size_t round = 0; round < (sanitized ? 12 : 60); ++round) {
    Bytes data = repetitive_data(round < 5 ? round : random.below(4000), random);
    if (round % 3 == 2) append(data, noise(random.below(3000), round));
    if (round % 6 == 5) append(data, prose(2000, round));
    const Bytes stream = codec.optimized.encode(data, {.level = max_level});
    ASSERT_TRUE(codec.optimized.decode(stream, {}) == (Decoded{data, stream.size()})) << round;
    ASSERT_TRUE(codec.reference.decode(stream, {}) == (Decoded{data, stream.size()})) << round;
    ASSERT_LE(stream.size(), codec.optimized.encode(data, {}).size()) << round;
  }
  EXPECT_THROW(codec.reference.encode({}, {.level = max_level}), UsageError);
}

TEST(RecyclingAtLevelMax, ItIsSmallerAcrossSegmentsAndStoresNoise) {
  const Codec& codec = find_codec("recycle-5");
  const auto size_at_max = [&](const Bytes& data) {
    const Bytes stream = codec.optimized.encode(data, {.level = max_level});
    EXPECT_TRUE(codec.optimized.decode(stream, {}).data == data);
    return stream.size();
  };
  Bytes data = prose(20000);
  data.resize(270000);
  append(data, prose(20000, 1));
  EXPECT_LT(size_at_max(data), codec.optimized.encode(data, {}).size() * 98 / 100);
  EXPECT_LE(size_at_max(noise(140000)), 140000U + 3 * 5);
}

TEST(Recycling, ExplainShortensLongListsOfCandidates) {
  const Codec& codec = find_codec("recycle-1");
  std::ostringstream listing;
  codec.explain(codec.optimized.encode(periodic(600, as_bytes("ab")), {}), {}, listing);
  EXPECT_NE(listing.str().find("; 130 candidates: 2..260/2; recycles "), std::string::npos)
      << listing.str();
}

TEST(Recycling, IsAsItsPageShows) {
  EXPECT_EQ(missing_from_example(find_codec("recycle-6"), "recycling", "0abc1abc2abc\xE9"), "");
}

}  // namespace
}  // namespace lzcheck::conformance
