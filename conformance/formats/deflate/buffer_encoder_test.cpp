#include <gtest/gtest.h>

#include "lzcheck/error.hpp"
#include "optimized/deflate/encode.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "support/samples/samples.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::array every_framing = {Framing::deflate, Framing::zlib, Framing::gzip,
                                      Framing::deflate64};

/// Encodes into exactly the bound, and checks that the bytes on either side stay as they are.
Bytes encoded_by(const BufferCoder& coder, ByteView data) {
  constexpr std::size_t guard = 64;
  const std::size_t bound = optimized::deflate_bound(data.size());
  Bytes memory(guard + bound + guard, 0xA5);
  const ByteBuffer buffer = ByteBuffer(memory).subspan(guard, bound);
  const Written written = coder(data, buffer);
  EXPECT_EQ(written.consumed, data.size());
  EXPECT_LE(written.size, bound);
  EXPECT_EQ(to_bytes(ByteView(memory).first(guard)), Bytes(guard, 0xA5));
  EXPECT_EQ(to_bytes(ByteView(memory).last(guard)), Bytes(guard, 0xA5));
  return to_bytes(buffer.first(written.size));
}

// Each input is a part of the same text, so that whatever is left of an earlier one would match.
TEST(BufferEncoder, WritesTheOneShotBytesWhateverCameBefore) {
  Random random(17);
  const std::vector<std::string> simd_levels = optimized::simd_levels();
  for (std::size_t round = 0; round < (sanitized ? 9 : 36); ++round) {
    const optimized::ScopedSimdLevel scope(simd_levels[random.below(simd_levels.size())]);
    const Bytes text = round % 2 == 0 ? medley(140000, round) : broken_runs(140000, 30, round);
    const Framing framing = every_framing[round % 4];
    Settings settings = {.level = static_cast<int>(round % 9 + 1)};
    if (round % 8 < 2) settings.dictionary = ByteView(text).first(random.below(40000));
    const BufferCoder coder = optimized::buffer_encoder(framing, settings);
    for (const std::size_t most : {300U, 140000U, 1U, 5000U, 300U, 70000U, 20U, 2000U, 2000U}) {
      const std::size_t size = random.between(most / 2, most);
      const ByteView data = ByteView(text).subspan(random.below(text.size() - size + 1) % 9, size);
      ASSERT_TRUE(encoded_by(coder, data) == optimized::encode(framing, data, settings))
          << "round " << round << ", " << size << " bytes";
    }
  }
}

TEST(BufferEncoder, FitsIncompressibleDataInTheBound) {
  for (std::size_t round = 0; round < 12; ++round) {
    const Framing framing = every_framing[round % 4];
    const Settings settings = {.level = static_cast<int>(round % 9 + 1)};
    const BufferCoder coder = optimized::buffer_encoder(framing, settings);
    for (const std::size_t size : {0U, 1U, 2U, 7U, 8U, 23U, 40U, 300U, 100000U}) {
      // The fixed codes take 9 bits for the bytes from 144 up.
      Bytes data = noise(size, round);
      for (std::uint8_t& byte : data) byte |= size < 100 ? 0xC0 : 0;
      EXPECT_TRUE(encoded_by(coder, data) == optimized::encode(framing, data, settings)) << size;
    }
  }
  EXPECT_EQ(optimized::deflate_bound(SIZE_MAX - 5), SIZE_MAX);
}

TEST(BufferEncoder, RefusesASmallBufferAndBadSettings) {
  const Bytes data = prose(100);
  Bytes buffer(optimized::deflate_bound(data.size()) - 1);
  EXPECT_THROW(optimized::buffer_encoder(Framing::zlib)(data, buffer), UsageError);
  EXPECT_THROW(optimized::buffer_encoder(Framing::zlib, {.level = 10}), UsageError);
  EXPECT_THROW(optimized::buffer_encoder(Framing::gzip, {.dictionary = data}), UsageError);
}

TEST(BufferEncoder, ACopyOutlivesTheOriginalAndTheDictionary) {
  const Bytes data = prose(500);
  BufferCoder copy;
  {
    Bytes dictionary = prose(300);
    const BufferCoder original =
        optimized::buffer_encoder(Framing::zlib, {.dictionary = dictionary});
    copy = original;
    std::ranges::fill(dictionary, 0);
  }
  EXPECT_EQ(encoded_by(copy, data),
            optimized::encode(Framing::zlib, data, {.dictionary = prose(300)}));
}

}  // namespace
}  // namespace lzcheck::conformance
