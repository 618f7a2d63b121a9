#include <gtest/gtest.h>

#include "optimized/kernels/checksums.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "reference/deflate/checksums.hpp"
#include "support/samples/samples.hpp"
#include "support/testing/guarded_bytes.hpp"

namespace lzcheck::conformance {
namespace {

struct Sums {
  std::uint32_t crc = 0;
  std::uint32_t adler = 1;
};

Sums reference_sums(ByteView bytes, Sums before) {
  return {reference::crc32(bytes, before.crc), reference::adler32(bytes, before.adler)};
}

void expect_at_every_level(ByteView bytes, Sums before, Sums expected) {
  for (const std::string& level : optimized::simd_levels()) {
    const optimized::ScopedSimdLevel forced(level);
    ASSERT_EQ(optimized::crc32(bytes, before.crc), expected.crc) << level << ", " << bytes.size();
    ASSERT_EQ(optimized::adler32(bytes, before.adler), expected.adler)
        << level << ", " << bytes.size();
  }
}

TEST(Checksums, GiveTheKnownCheckValues) {
  expect_at_every_level({}, {}, {0, 1});
  expect_at_every_level(as_bytes("123456789"), {}, {0xCBF43926, 0x091E01DE});
}

TEST(Checksums, MatchTheReferenceAtEveryLengthBetweenGuardPages) {
  const Bytes data = noise(2200);
  GuardedBytes memory(data.size());
  const Sums before = reference_sums(noise(999, 1), {});
  Sums expected = before;
  for (std::size_t size = 1; size <= data.size() && !HasFailure(); ++size) {
    expected = reference_sums({&data[size - 1], 1}, expected);
    expect_at_every_level(memory.at_end(ByteView(data).first(size)), before, expected);
    expect_at_every_level(memory.at_start(ByteView(data).first(size)), before, expected);
  }
}

TEST(Checksums, MatchTheReferenceAtEveryAlignment) {
  for (const std::size_t size : {1U, 63U, 64U, 1025U, 8191U, 20000U, 70001U}) {
    const Bytes data = noise(size, size);
    const Sums expected = reference_sums(data, {});
    for (std::size_t shift = 0; shift < 64; ++shift) {
      Bytes shifted(shift);
      append(shifted, data);
      expect_at_every_level(ByteView(shifted).subspan(shift), {}, expected);
    }
  }
}

/// Adler-32 defers its modulo, and comes closest to overflow on bytes of 255 after the largest
/// sums.
TEST(Checksums, DoNotOverflowOnRunsOfTheLargestByte) {
  const Sums largest = {0xFFFFFFFF, 65520U << 16 | 65520U};
  for (std::size_t power = 1024; power <= 512 * 1024; power *= 2) {
    for (const std::size_t size : {power - 1, power, power + 1}) {
      const Bytes run(size, 0xFF);
      expect_at_every_level(run, largest, reference_sums(run, largest));
    }
  }
}

}  // namespace
}  // namespace lzcheck::conformance
