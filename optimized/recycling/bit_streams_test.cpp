// No stream from our encoders accumulates many recycled bits, so these paths are checked directly,
// against a plain queue.
#include <gtest/gtest.h>

#include <deque>
#include <random>

#include "optimized/recycling/bit_stack.hpp"
#include "optimized/recycling/recycling_input.hpp"

namespace lzcheck::optimized::recycling {
namespace {

/// Zeros follow its end.
struct Queue {
  std::deque<bool> bits;

  void prepend(std::uint32_t value, unsigned count) {
    while (count-- > 0) bits.push_front((value >> count & 1) != 0);
  }

  std::uint32_t take(unsigned count) {
    std::uint32_t value = 0;
    for (unsigned place = 0; place < count && !bits.empty(); ++place, bits.pop_front()) {
      value |= (bits.front() ? 1U : 0U) << place;
    }
    return value;
  }
};

std::uint32_t random_bits(std::mt19937& random, unsigned count) {
  return static_cast<std::uint32_t>(inflate::low_bits(random(), count));
}

TEST(RecyclingInput, RecycledBitsComeBackNewestFirst) {
  constexpr std::uint32_t limit = 1024;
  std::mt19937 random(1);
  for (std::size_t size = 0; size < 100; ++size) {
    Bytes stream(size);
    Queue queue;
    for (auto byte = stream.rbegin(); byte != stream.rend(); ++byte) {
      *byte = static_cast<std::uint8_t>(random());
      queue.prepend(*byte, 8);
    }
    RecyclingInput input(stream, limit);
    std::size_t pending = 0;
    for (unsigned step = 0; step < 900; ++step) {
      const auto count = static_cast<unsigned>(random() % 29);
      const bool piling = step / 150 % 2 == size % 2;
      if (pending <= limit && random() % 4 < (piling ? 3U : 1U)) {
        const std::uint32_t bits = random_bits(random, count);
        queue.prepend(bits, count);
        pending += count;
        ASSERT_EQ(input.recycle(bits, count), pending);
      } else if (count <= queue.bits.size()) {
        ASSERT_EQ(input.number(count), queue.take(count));
        pending -= std::min<std::size_t>(pending, count);
      } else {
        ASSERT_FALSE(input.has(count));
      }
      ASSERT_EQ(input.stream_offset(input.offset()), 8 * size + pending - queue.bits.size());
    }
  }
}

TEST(BitStack, ItGivesBackWhatWasPushedAndThenZeros) {
  std::mt19937 random(2);
  for (int round = 0; round < 100; ++round) {
    BitStack stack;
    Queue queue;
    for (int step = 0; step < 200; ++step) {
      const auto count = static_cast<unsigned>(random() % 33);
      if (random() % 2 == 0) {
        const std::uint32_t bits = random_bits(random, count);
        stack.push(bits, count);
        queue.prepend(bits, count);
      } else {
        ASSERT_EQ(inflate::low_bits(stack.peek(), count), queue.take(count));
        stack.pop(count);
      }
    }
    Bytes expected;
    while (!queue.bits.empty()) expected.push_back(static_cast<std::uint8_t>(queue.take(8)));
    ASSERT_EQ(stack.bytes(), expected);
  }
}

}  // namespace
}  // namespace lzcheck::optimized::recycling
