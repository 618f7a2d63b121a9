#include "reference/range/range_coder.hpp"

#include <gtest/gtest.h>

#include "optimized/range/range_decoder.hpp"
#include "optimized/range/range_encoder.hpp"
#include "reference/range/models.hpp"
#include "support/io/input_file.hpp"
#include "support/samples/samples.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

using reference::Interval;

/// Checks that both encoders write the same bytes, and that both decoders find each interval.
Bytes coded_by_both_sides(const std::vector<Interval>& intervals) {
  reference::RangeEncoder slow;
  Bytes stream;
  optimized::RangeEncoder fast(stream);
  for (const auto& [below, count, total] : intervals) {
    slow.encode({below, count, total});
    fast.encode(below, count, total);
  }
  fast.finish();
  EXPECT_EQ(stream, slow.stream());

  reference::RangeDecoder slow_reader(stream);
  optimized::RangeDecoder fast_reader(stream, 0);
  for (const auto& [below, count, total] : intervals) {
    const std::uint32_t target = slow_reader.target(total);
    fast_reader.divide(total);
    EXPECT_EQ(fast_reader.target(total), target);
    EXPECT_LT(target - below, count);
    slow_reader.consume({below, count, total});
    fast_reader.consume(below, count);
  }
  EXPECT_EQ(slow_reader.finish(), stream.size());
  EXPECT_EQ(fast_reader.finish(), stream.size());
  return stream;
}

TEST(RangeCoder, SidesAgreeOnAnyIntervals) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    std::vector<Interval> intervals(seed * seed / 20);
    for (auto& [below, count, total] : intervals) {
      total = static_cast<std::uint32_t>(random.between(1, 1U << random.between(0, 16)));
      count = static_cast<std::uint32_t>(seed % 2 == 0 ? 1 : random.between(1, total));
      below = static_cast<std::uint32_t>(random.below(total - count + 1));
    }
    coded_by_both_sides(intervals);
  }
}

// The intervals are those that a number with many zeros falls into. The encoder's number stays just
// under it, in bytes of 0xFF, until the last steps carry through them all.
TEST(RangeCoder, CarriesThroughAnyNumberOfBytes) {
  for (std::size_t zeros = 1; zeros <= 40; ++zeros) {
    Bytes number(1 + zeros);
    number[0] = 0x5A;
    number.resize(number.size() + 20, 0x77);
    reference::RangeDecoder reader(number);
    std::vector<Interval> intervals;
    while (reader.offset() < 8 * (zeros + 8)) {
      reader.consume(intervals.emplace_back(Interval{reader.target(3), 1, 3}));
    }
    const Bytes stream = coded_by_both_sides(intervals);
    EXPECT_EQ(hex(ByteView(stream).first(zeros + 2)), hex(ByteView(number).first(zeros + 2)));
  }
}

TEST(RangeCoder, IsAsItsPageShows) {
  const Bytes stream = coded_by_both_sides({{2, 1, 3}, {97, 1, 256}, {5, 2, 1000}});
  const std::string page(as_text(read_file("docs/formats/range-coder.md")));
  EXPECT_NE(page.find("`" + hex(stream) + "`"), std::string::npos) << hex(stream);
}

TEST(Models, HalveWhenTheTotalPasses8191) {
  reference::HalvingModel model(2);
  reference::RangeEncoder coder;
  std::vector<Interval> intervals;
  for (std::uint32_t zeros = 1; zeros <= 8190; ++zeros) {
    model.encode(coder, 0);
    intervals.push_back({0, zeros, zeros + 1});
  }
  model.encode(coder, 1);
  intervals.push_back({4096, 1, 4097});
  EXPECT_EQ(coder.stream(), coded_by_both_sides(intervals));
}

TEST(Models, ForgetWhatLeavesTheirHistory) {
  reference::SlidingModel model(3, 2, 4);
  for (const unsigned symbol : {0U, 0U, 1U, 0U, 2U}) model.update(symbol);
  EXPECT_EQ(model.counts(), (reference::Counts{4, 3, 3}));
}

TEST(Models, EscapeToTheSymbolsThatTheyHaveNotSeen) {
  reference::EscapeModel model;
  reference::RangeEncoder coder;
  for (const unsigned symbol : {7U, 7U, 9U}) model.encode(coder, symbol);
  model.encode(coder, 8, reference::symbols_from(9));
  EXPECT_EQ(coder.stream(),
            coded_by_both_sides(
                {{0, 1, 1}, {7, 1, 256}, {0, 1, 2}, {2, 1, 3}, {8, 1, 255}, {2, 1, 3}, {7, 1, 8}}));
}

}  // namespace
}  // namespace lzcheck::conformance
